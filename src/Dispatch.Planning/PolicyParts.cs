using Dispatch.Planning.Adaptive;
using Dispatch.Planning.Batch;
using Dispatch.Planning.Rounds;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Thesis;
using Dispatch.Planning.Waits;

namespace Dispatch.Planning;

/// <summary>Says which parts each <see cref="Policy"/> is made of. A new policy gets a line here.</summary>
/// <remarks>
/// A policy that only predicts waits in its own way needs a rule in <see cref="WaitRules"/> or an <see cref="IWaitModel"/>.
/// A policy that only assigns tasks in its own way needs an <see cref="IAssignment"/>. Any other needs an <see cref="IRoundPlanner"/>.
/// </remarks>
internal static class PolicyParts
{
    public static IRoundPlanner Assemble(SiteGraph site, PlannerOptions options)
    {
        var greedy = new GreedyAssignment(options.MaxTasksPerRobot);
        var batch = new BatchAssignment(options.Batch, options.MaxTasksPerRobot);
        return options.Policy switch
        {
            Policy.Adaptive => new AdaptivePlanner(site, options.Adaptive, options.MaxTasksPerRobot),
            Policy.ExpectedWait => new ThesisPlanner(site, new SharedWaits(site, WaitRules.Expected), greedy),
            Policy.Static => new ThesisPlanner(site, new SharedWaits(site, WaitRules.Static), greedy),
            Policy.Optimistic => new ThesisPlanner(site, new SharedWaits(site, WaitRules.Optimistic), greedy),
            Policy.Pessimistic => new ThesisPlanner(site, new SharedWaits(site, WaitRules.Pessimistic), greedy),
            Policy.SingleStep => new ThesisPlanner(site, new SingleStepWaits(site), greedy),
            Policy.MultiStep => new ThesisPlanner(site, new MultiStepWaits(site), greedy),
            Policy.Batch => new ThesisPlanner(site, new SharedWaits(site, WaitRules.Expected), batch),
            Policy.Revealed => new ThesisPlanner(site, new SharedWaits(site, WaitRules.ClosuresOnly), greedy),
            Policy.NoBlockages => new ThesisPlanner(site, new SharedWaits(site, WaitRules.None), greedy),
            _ => throw new ArgumentOutOfRangeException(nameof(options), options.Policy, "There is no such policy."),
        };
    }
}
