namespace Dispatch.Service.Storage;

/// <summary>A write that only the leader may make came from a replica that is no longer the leader.</summary>
internal sealed class DeposedException() : Exception("Another replica has become the planner.");
