using Dispatch.Formats.Maps;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Cli.Demo;

/// <summary>The two nodes of a delivery.</summary>
internal sealed record Trip(string Pickup, string Dropoff);

/// <summary>Where the demo's tasks start and end. Each of these nodes can reach every other.</summary>
/// <param name="Stops">The nodes that tasks go from and to. There are at least two, in random order.</param>
/// <param name="FirstTrip">A short one, so that nobody waits long for the first delivery.</param>
/// <param name="Hubs">The nodes that the site tags as hubs, such as a pharmacy, where many tasks start.</param>
internal sealed record DeliveryPlaces(IReadOnlyList<string> Stops, IReadOnlyList<string> Hubs, Trip FirstTrip)
{
    private const int MinStopsWanted = 4;
    private const int MaxFirstPickupsTried = 20;
    private const double IdealFirstTripSeconds = 12;
    private const double MaxFirstTripSeconds = 35;

    public static DeliveryPlaces Choose(Site site, Random random)
    {
        var nodes = Reachability.LargestPart(site).ToArray();
        if (nodes.Length < 2)
        {
            throw new InvalidInputException("--site", "the demo needs two nodes that can reach each other, and this site has none");
        }

        random.Shuffle(nodes);
        var hubs = IdsOf(nodes.Where(node => node.Tags.Contains(NodeTags.Hub)));
        var stops = ChooseStops(site, nodes);
        var times = new DrivingTimes(site);
        var firstTrip = FindShortTrip(times, hubs, stops) ?? FindShortTrip(times, stops, stops) ?? TripAlongShortestEdge(site, nodes);
        return new DeliveryPlaces(stops, hubs, firstTrip);
    }

    /// <summary>The first robot starts at the first pickup, and the others at different stops.</summary>
    public string StartOfRobot(int index) => index == 0 ? FirstTrip.Pickup : Stops[index % Stops.Count];

    /// <summary>Stations and hubs, if the site has enough. Failing that, tagged nodes and dead ends. Failing that, every node.</summary>
    private static List<string> ChooseStops(Site site, Node[] nodes)
    {
        var stationsAndHubs = IdsOf(nodes.Where(node => node.Tags.Contains(NodeTags.Station) || node.Tags.Contains(NodeTags.Hub)));
        if (stationsAndHubs.Count >= MinStopsWanted)
        {
            return stationsAndHubs;
        }

        var edgeEnds = site.Edges.SelectMany(edge => new[] { edge.From, edge.To });
        var edgeCounts = edgeEnds.CountBy(node => node).ToDictionary();
        var placesToStay = nodes.Where(node => !node.Tags.Contains(NodeTags.NoWaiting));
        var taggedAndDeadEnds = IdsOf(placesToStay.Where(node => node.Tags.Count > 0 || edgeCounts[node.Id] == 1));
        if (taggedAndDeadEnds.Count >= MinStopsWanted)
        {
            return taggedAndDeadEnds;
        }

        return IdsOf(nodes);
    }

    /// <summary>The trip whose length is nearest the ideal. Null if all are too long.</summary>
    private static Trip? FindShortTrip(DrivingTimes times, List<string> pickups, List<string> dropoffs)
    {
        Trip? best = null;
        var bestGapSeconds = double.PositiveInfinity;
        foreach (var pickup in pickups.Take(MaxFirstPickupsTried))
        {
            var secondsTo = times.SecondsFrom(pickup);
            foreach (var dropoff in dropoffs.Where(dropoff => dropoff != pickup))
            {
                var gapSeconds = Math.Abs(secondsTo[dropoff] - IdealFirstTripSeconds);
                if (secondsTo[dropoff] <= MaxFirstTripSeconds && gapSeconds < bestGapSeconds)
                {
                    best = new Trip(pickup, dropoff);
                    bestGapSeconds = gapSeconds;
                }
            }
        }

        return best;
    }

    private static Trip TripAlongShortestEdge(Site site, Node[] nodes)
    {
        var ids = IdsOf(nodes).ToHashSet();
        var edgesBetweenNodes = site.Edges.Where(edge => edge.From != edge.To && ids.Contains(edge.From) && ids.Contains(edge.To));
        var shortest = edgesBetweenNodes.MinBy(edge => edge.TravelSeconds)!;
        return new Trip(shortest.From, shortest.To);
    }

    private static List<string> IdsOf(IEnumerable<Node> nodes) => [.. nodes.Select(node => node.Id)];
}
