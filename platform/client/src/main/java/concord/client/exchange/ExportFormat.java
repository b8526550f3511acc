package concord.client.exchange;

/** A format that a study can be exported to. */
public record ExportFormat(String id, String title) {}
