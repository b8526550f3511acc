package concord.client.analysis;

import concord.agreement.DeviceDifference;

/**
 * How two test devices' errors differ at the same moments: the first's figures minus the second's.
 */
public record TestDifference(String first, String second, DeviceDifference figures) {}
