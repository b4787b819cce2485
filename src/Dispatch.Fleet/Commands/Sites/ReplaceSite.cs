using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Sites.Matching;
using Dispatch.Fleet.Commands.Zones;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Commands.Sites;

/// <summary>
/// There is a new site. Tasks and robots are kept, and closures and what is known of zones follow their places. The site is refused if it
/// drops or moves a node or an edge that a robot or an open task needs, or if it is unclear where a closure lies in it.
/// </summary>
/// <param name="StartupHash">The hash of the site, if it is from the file that the service was started with.</param>
internal sealed record ReplaceSite(Site Site, string? StartupHash = null) : ICommand
{
    private SiteGraph? PreparedGraph { get; init; }

    private SiteMatch? PreparedMatch { get; init; }

    /// <summary>The same command with its slow work done, so that applying it holds up no other write for long.</summary>
    public ReplaceSite PreparedFor(FleetState state, DateTimeOffset now)
    {
        if (state.StoredSite is not { } stored)
        {
            return this with { PreparedGraph = new SiteGraph(Site) };
        }

        var match = new SiteMatch(stored.Site, Site);
        var changedRows = ZoneRelocation.Of(state, match, now).Rows;
        var rows = changedRows.UnionBy(state.Zones.Values, row => row.Id);
        return this with { PreparedMatch = match, PreparedGraph = new SiteGraph(SingleEdgeZones.AddTo(Site, rows)) };
    }

    public void Apply(FleetDraft draft)
    {
        var before = draft.State;
        var stored = before.StoredSite ?? new SiteRow(Site);
        var next = stored with { Site = Site, StartupHash = StartupHash ?? stored.StartupHash, PreparedGraph = PreparedGraph };
        if (before.StoredSite is null)
        {
            draft.Put(next);
            draft.Record(new EventRow("site.replaced") { Detail = Site.Name });
            return;
        }

        var match = MatchWith(stored.Site);
        var relocation = ZoneRelocation.Of(before, match, draft.Now);
        draft.PutSite(next, relocation.Rows);

        List<InputFault> conflicts = [.. new SiteConflicts(draft.State.RequireGraph(), match).In(draft.State), .. relocation.Conflicts];
        if (conflicts.Count > 0)
        {
            throw new WrongStateException(conflicts);
        }

        draft.Record(new EventRow("site.replaced") { Detail = Site.Name });
        foreach (var row in relocation.Rows)
        {
            RecordClosureChange(draft, before.ZoneRowOf(row.Id), row);
        }
    }

    /// <summary>Those who follow events see a closure that has moved as the end of one and the start of another.</summary>
    private static void RecordClosureChange(FleetDraft draft, ZoneRow before, ZoneRow after)
    {
        if (after.ClosedReason is null && before.ClosedReason is not null)
        {
            draft.Record(new EventRow("zone.reopened") { Zone = after.Id, Detail = "The new site has no closed place of this name." });
        }
        else if (after.ClosedReason is not null && !after.HasSameClosureAs(before))
        {
            draft.Record(ClosePlace.EventAbout(after));
        }
    }

    /// <summary>Another site may have arrived since this command was prepared.</summary>
    private SiteMatch MatchWith(Site old) => ReferenceEquals(PreparedMatch?.Old, old) ? PreparedMatch! : new SiteMatch(old, Site);
}
