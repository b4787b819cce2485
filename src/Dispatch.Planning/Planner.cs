using Dispatch.Planning.Adaptive;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning;

/// <summary>Decides which robot does what, and by which way. The service and the simulator both call this.</summary>
/// <remarks>A plan depends on its snapshot alone. The planner keeps working memory, so it serves one thread at a time.</remarks>
public sealed class Planner(SiteGraph site, PlannerOptions options)
{
    private readonly Round round = options.Policy == Policy.Adaptive ? new AdaptiveRound(site, options) : new ThesisRound(site, options);

    public SiteGraph Site => site;

    public Plan Plan(Snapshot snapshot) => round.Plan(snapshot);
}

internal abstract class Round
{
    public abstract Plan Plan(Snapshot snapshot);
}
