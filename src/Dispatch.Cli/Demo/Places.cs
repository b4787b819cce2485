using Dispatch.Formats.Maps;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Cli.Demo;

/// <summary>Where the demo's tasks start and end. Each of these nodes can reach every other.</summary>
/// <param name="Stops">At least two, in random order.</param>
/// <param name="FirstTrip">A short one, so that nobody waits long for the first delivery.</param>
internal sealed record Places(IReadOnlyList<string> Stops, IReadOnlyList<string> Hubs, (string Pickup, string Dropoff) FirstTrip)
{
    private const int FewestStopsWanted = 4;
    private const int MostFirstPickupsTried = 20;
    private const double IdealFirstTripSeconds = 12;
    private const double LongestFirstTripSeconds = 35;

    public static Places Choose(FloorPlan plan, Random random)
    {
        var nodes = Reachability.LargestPart(plan.Site).ToArray();
        if (nodes.Length < 2)
        {
            throw new InvalidInputException("--site", "the demo needs two nodes that can reach each other, and this site has none");
        }

        random.Shuffle(nodes);
        var hubs = Ids(node => node.Tags.Contains(NodeTags.Hub));
        List<string>[] choices =
        [
            Ids(node => node.Tags.Contains(NodeTags.Station) || node.Tags.Contains(NodeTags.Hub)),
            Ids(node => node.Tags.Count > 0 || plan.EdgesAt(node.Id).Count() == 1),
        ];
        var all = Ids(_ => true);
        var stops = choices.FirstOrDefault(choice => choice.Count >= FewestStopsWanted, all);
        return new Places(stops, hubs, ShortTrip(plan, hubs, stops) ?? ShortTrip(plan, stops, stops) ?? ShortestEdge(plan, [.. all]));

        List<string> Ids(Func<Node, bool> isWanted) => [.. nodes.Where(isWanted).Select(node => node.Id)];
    }

    public IEnumerable<string> RobotStarts(int count) =>
        Enumerable.Range(0, count).Select(index => index == 0 ? FirstTrip.Pickup : Stops[index % Stops.Count]);

    private static (string, string)? ShortTrip(FloorPlan plan, List<string> pickups, List<string> dropoffs) =>
        (from pickup in pickups.Take(MostFirstPickupsTried)
         let seconds = plan.SecondsFrom(pickup)
         from dropoff in dropoffs
         where dropoff != pickup && seconds[dropoff] <= LongestFirstTripSeconds
         orderby Math.Abs(seconds[dropoff] - IdealFirstTripSeconds)
         select ((string, string)?)(pickup, dropoff)).FirstOrDefault();

    private static (string, string) ShortestEdge(FloorPlan plan, HashSet<string> nodes)
    {
        var shortest = plan.Site.Edges
            .Where(edge => edge.From != edge.To && nodes.Contains(edge.From) && nodes.Contains(edge.To))
            .MinBy(edge => edge.TravelSeconds)!;
        return (shortest.From, shortest.To);
    }
}
