using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Rounds;

/// <summary>
/// The result of a search that ran while the fleet went on, and while quick plans placed new tasks. It is never stored as it is: see
/// <see cref="PlanMerge"/>.
/// </summary>
/// <param name="Graph">The site that the plan is for.</param>
/// <param name="Searched">The snapshot that the search began with.</param>
internal sealed record ImprovedPlan(SiteGraph Graph, Snapshot Searched, Plan Plan);
