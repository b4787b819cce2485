using Dispatch.Formats.Maps;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Simulation.Generation;

/// <summary>Draws the nodes where robots start and tasks begin and end, all within the largest connected part of a site.</summary>
/// <remarks>Hubs and stations are nodes that the site tags so. Most trips have a hub at one end.</remarks>
internal sealed class ScenarioPlaces
{
    private const double ShareOfTripsViaHub = 0.75;

    private readonly string[] hubs;
    private readonly string[] stations;

    /// <exception cref="InvalidInputException">No two nodes can reach each other.</exception>
    public ScenarioPlaces(Site site)
    {
        var nodes = Reachability.LargestPart(site);
        hubs = IdsTagged(nodes, NodeTags.Hub);
        stations = ChooseStations(nodes);
        ChargerCount = IdsTagged(nodes, NodeTags.Charger).Length;
    }

    public int ChargerCount { get; }

    public string DrawRobotStart(RandomStream random) => random.OneOf(hubs.Length > 0 ? hubs : stations);

    /// <summary>One end of a trip is usually a hub, and the other is always a station. Either may be the pickup.</summary>
    public (string Pickup, string Dropoff) DrawTrip(RandomStream random)
    {
        var isViaHub = hubs.Length > 0 && random.Chance(ShareOfTripsViaHub);
        var oneEnd = random.OneOf(isViaHub ? hubs : stations);
        var otherEnd = random.OneOf(stations);
        while (otherEnd == oneEnd)
        {
            otherEnd = random.OneOf(stations);
        }

        return random.Chance(0.5) ? (oneEnd, otherEnd) : (otherEnd, oneEnd);
    }

    /// <summary>A trip needs two ends. On a site with fewer stations than that, the hubs stand in too, or else every node does.</summary>
    private static string[] ChooseStations(IReadOnlyList<Node> nodes)
    {
        string[][] bestFirst =
        [
            IdsTagged(nodes, NodeTags.Station),
            IdsTagged(nodes, NodeTags.Station, NodeTags.Hub),
            [.. nodes.Select(node => node.Id)],
        ];
        return bestFirst.FirstOrDefault(ids => ids.Length >= 2)
            ?? throw new InvalidInputException("site", "tasks need two nodes that can reach each other, and this site has none");
    }

    private static string[] IdsTagged(IReadOnlyList<Node> nodes, params string[] anyOfTags) =>
        [.. nodes.Where(node => node.Tags.Any(anyOfTags.Contains)).Select(node => node.Id)];
}
