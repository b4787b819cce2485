namespace Dispatch.Service.Tests.Faults;

/// <summary>What a run has besides the faults of the network, the service, the commits and the floor, which every run has.</summary>
[Flags]
public enum Story
{
    Plain = 0,

    /// <summary>Staff step in on loads, robots and corridors, and change the site.</summary>
    Staff = 1,

    /// <summary>Three replicas serve side by side, and the database loses its last commits.</summary>
    FailOver = 2,

    Everything = Staff | FailOver,
}
