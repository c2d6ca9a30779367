namespace SupplyGrains.Grains;

/// <summary>A grain no longer holds the work that it was given. The work is deterministic, so it can begin again.</summary>
internal sealed class LostWorkException(string message) : Exception(message);

/// <summary>The cluster, or a server that it needs, does not answer. The message gives the cause and the remedy.</summary>
internal sealed class ClusterUnavailableException(string message, Exception? cause = null) : Exception(message, cause);
