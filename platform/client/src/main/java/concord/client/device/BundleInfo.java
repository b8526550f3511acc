package concord.client.device;

import java.util.List;

/**
 * One jar of a plugin folder.
 *
 * @param problems why it, or a part of it, does not work; empty if all is well
 */
public record BundleInfo(String name, String title, List<String> problems) {}
