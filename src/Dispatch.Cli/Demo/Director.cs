namespace Dispatch.Cli.Demo;

/// <summary>
/// Left to chance, a robot may meet no blockage for many minutes. So until a detour and a wait have both been seen, the director
/// blocks the way just ahead of a robot: once where there is a way round, once where there is none.
/// What to do about it is still the service's choice.
/// </summary>
internal sealed class Director(FloorPlan plan, World world, Narrator narrator)
{
    private const double DetourBlockageSeconds = 40;
    private const double WaitBlockageSeconds = 15;

    // A site's own zones make the better story. After this long, any edge will do.
    private static readonly TimeSpan ZonesOnlyFor = TimeSpan.FromSeconds(45);

    private readonly Lock gate = new();
    private readonly Dictionary<Happening, TimeSpan> nextAttempt = [];

    /// <summary>Called as a robot sets off for the first of <paramref name="leg"/>'s steps.</summary>
    public void SetScene(IReadOnlyList<RouteStep> leg)
    {
        if (!world.MayBlock || (HasShown(Happening.Detour) && HasShown(Happening.Wait))
            || leg is not [var next, { Edge: { } ahead }, ..] || world.IsBlocked(ahead))
        {
            return;
        }

        var zone = world.ZoneOf(ahead);
        if (zone is null && plan.Site.Zones.Count > 0 && narrator.Elapsed < ZonesOnlyFor)
        {
            return;
        }

        var closed = zone?.Edges ?? [ahead];
        var stillReached = plan.SecondsFrom(next.Node, edge => !closed.Contains(edge.Id) && !world.IsBlocked(edge.Id));
        var hasWayRound = stillReached.ContainsKey(leg[^1].Node);
        var (scene, seconds) = hasWayRound ? (Happening.Detour, DetourBlockageSeconds) : (Happening.Wait, WaitBlockageSeconds);
        lock (gate)
        {
            if (!HasShown(scene) && narrator.Elapsed >= nextAttempt.GetValueOrDefault(scene))
            {
                seconds += plan.FindEdge(next.Edge)?.TravelSeconds ?? 0;
                nextAttempt[scene] = narrator.Elapsed + TimeSpan.FromSeconds(seconds);
                world.BlockEdge(ahead, seconds);
            }
        }
    }

    private bool HasShown(Happening happening) => narrator.Count(happening) > 0;
}
