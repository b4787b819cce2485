namespace Dispatch.Service.Replicas;

/// <summary>How well the leader's work is going on this replica, from best to worst.</summary>
internal enum WorkCondition
{
    Fine,

    /// <summary>It takes far longer than it should, as on a machine that is overloaded.</summary>
    Slow,

    /// <summary>Some of it never ended, and was given up on.</summary>
    Hung,
}
