using System.Text.Json;

namespace Dispatch.Planning;

/// <summary>A choice of the planner's parts: how waits are predicted, and how tasks are assigned.</summary>
/// <remarks>
/// <see cref="PolicyParts"/> says which parts each policy is made of. Equations and sections are the thesis's. A bound cannot run a real
/// fleet: it is simulated to show how well a policy could do at best.
/// </remarks>
public enum Policy
{
    /// <summary>The thesis's proposal: each zone costs its mean blockage times the chance that it is blocked now (equation 2.7).</summary>
    ExpectedWait,

    /// <summary>A zone last seen blocked costs a mean blockage (equation 2.8).</summary>
    Static,

    /// <summary>A zone last seen blocked costs one second.</summary>
    Optimistic,

    /// <summary>A zone last seen blocked is taken never to clear.</summary>
    Pessimistic,

    /// <summary>Each zone costs its expected wait at the soonest that the robot could be there (section 4.2).</summary>
    SingleStep,

    /// <summary>Each zone costs its expected wait at the time of each passage (section 4.3).</summary>
    MultiStep,

    /// <summary>Expected waits, with the queue assigned as a whole by an integer program (section 4.1).</summary>
    Batch,

    /// <summary>A bound: the planner is told of each blockage, and its end, as it begins.</summary>
    Revealed,

    /// <summary>A bound: nothing ever blocks.</summary>
    NoBlockages,

    /// <summary>
    /// The default, which is not from the thesis. Tasks move between robots, plans weigh the chance of being late, and idle robots wait
    /// near likely work or watch blocked zones.
    /// </summary>
    Adaptive,
}

/// <summary>The policies' names, as settings and the command line spell them.</summary>
public static class Policies
{
    public static Policy Default => Policy.Adaptive;

    public static IReadOnlyDictionary<string, Policy> ByName { get; } = Enum.GetValues<Policy>()
        .ToDictionary(Name, StringComparer.OrdinalIgnoreCase);

    public static string Name(this Policy policy) => JsonNamingPolicy.KebabCaseLower.ConvertName(policy.ToString());

    /// <summary>Whether the policy is only a yardstick. A bound changes the world or looks into it, so it is only simulated.</summary>
    public static bool IsBound(this Policy policy) => policy is Policy.Revealed or Policy.NoBlockages;
}
