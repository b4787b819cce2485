using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Commands.Sites;
using Dispatch.Fleet.Commands.Zones;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.LifeCycle;

namespace Dispatch.Fleet.Tests;

/// <summary>Random buildings are drawn again and again, with all ids shuffled.</summary>
public class SiteChangePropertyTests
{
    private const int Seeds = 100;

    [Fact]
    public void With_positions_closures_and_sightings_follow_their_places_through_every_drawing()
    {
        for (var seed = 1; seed <= Seeds; seed++)
        {
            var story = new Story(seed, hasPositions: true);
            for (var drawing = 0; drawing < 3; drawing++)
            {
                story.Redraw();
                story.AssertClosuresFollowed();
                story.AssertSightingsFollowed();
            }
        }
    }

    [Fact]
    public void Without_positions_the_same_corridors_stay_closed_or_the_site_is_refused()
    {
        var accepted = 0;
        for (var seed = 1; seed <= Seeds; seed++)
        {
            var story = new Story(seed, hasPositions: false);
            var refusal = Record.Exception(story.Redraw);
            Assert.True(refusal is null or WrongStateException, $"Seed {seed}: {refusal}");
            story.AssertClosuresFollowed();
            accepted += Convert.ToInt32(refusal is null);
        }

        Assert.InRange(accepted, Seeds / 2, Seeds);
    }

    [Theory, InlineData(1, 1), InlineData(1000, 1000), InlineData(0.01, 0.01), InlineData(1, -1), InlineData(3, 0.7), InlineData(-1, -1)]
    public void A_map_that_is_shifted_stretched_or_mirrored_moves_no_robot_and_no_closure(double scaleX, double scaleY)
    {
        for (var seed = 1; seed <= 10; seed++)
        {
            var random = new Random(seed);
            var site = new DrawnSite(seed, random, hasPositions: true).Site;
            var fleet = new TestFleet();
            fleet.Execute(new ReplaceSite(site));
            fleet.Execute([.. site.Nodes.Select(node => new RegisterRobot($"at-{node.Id}", node.Id, Capacity: 1))]);
            fleet.Execute(new ClosePlace(ClosurePlace.Edge("e7"), fleet.Now.AddDays(1)));
            var shiftMetres = 10 * random.Next(-1, 2);

            var nodes = site.Nodes.Select(node => node with { X = (scaleX * node.X) + shiftMetres, Y = scaleY * node.Y });
            fleet.Execute(new ReplaceSite(site with { Nodes = [.. nodes] }));

            Assert.Equal(["closed:e7"], fleet.State.ClosedZoneIds);
        }
    }

    private sealed class Story
    {
        private readonly TestFleet fleet = new();
        private readonly int seed;
        private readonly bool hasPositions;
        private readonly Random random;
        private readonly HashSet<int> closedCorridors;
        private readonly Dictionary<int, DateTimeOffset> seenAtOfZone = [];
        private DrawnSite drawn;

        public Story(int seed, bool hasPositions)
        {
            this.seed = seed;
            this.hasPositions = hasPositions;
            random = new Random(-seed);
            Redraw();
            foreach (var (id, number) in drawn.NumberOfZone)
            {
                fleet.Now += TimeSpan.FromSeconds(1);
                fleet.Execute(new ReportObservation(Blocked: true) { Zone = id });
                seenAtOfZone[number] = fleet.Now;
            }

            // A zone that lacks a corridor would grow in a later drawing, and rightly be closed whole.
            var zone = drawn.Site.Zones.First(zone => zone.Edges.Select(edge => drawn.CorridorOfEdge[edge]).Distinct().Count() == 2);
            var corridor = drawn.CorridorOfEdge[drawn.Site.Edges[random.Next(drawn.Site.Edges.Count)].Id];
            closedCorridors = [corridor, .. zone.Edges.Select(edge => drawn.CorridorOfEdge[edge])];
            var places = drawn.EdgesOf(other => other == corridor).Select(ClosurePlace.Edge).Append(ClosurePlace.Zone(zone.Id));
            fleet.Execute([.. places.Select(place => new ClosePlace(place, fleet.Now.AddDays(1)))]);
        }

        public void Redraw()
        {
            var next = new DrawnSite(seed, random, hasPositions);
            var command = new ReplaceSite(next.Site);
            fleet.Execute(seed % 2 == 0 ? command.PreparedFor(fleet.State, fleet.Now) : command);
            drawn = next;
        }

        public void AssertClosuresFollowed()
        {
            var state = fleet.State;
            var expected = Line(drawn.EdgesOf(closedCorridors.Contains));
            var listed = state.Zones.Values.Where(row => row.IsClosedAt(fleet.Now)).ToList();
            Assert.Equal(expected, Line(drawn.CorridorOfEdge.Keys.Where(edge => state.IsEdgeClosed(edge, fleet.Now))));
            Assert.Equal(expected, Line(listed.SelectMany(row => state.EdgesOfZone(row.Id))));
            Assert.All(listed, row => Assert.NotEmpty(state.EdgesOfZone(row.Id)));
        }

        public void AssertSightingsFollowed()
        {
            foreach (var (id, number) in drawn.NumberOfZone)
            {
                Assert.True(fleet.State.ZoneRowOf(id) is ZoneRow { Blocked: true, Evidence: not null }, $"Seed {seed}, zone {id}");
                Assert.Equal(seenAtOfZone[number], fleet.State.Zones[id].SeenAt);
            }
        }

        private string Line(IEnumerable<string> edges) =>
            $"Seed {seed}: {string.Join(' ', edges.Distinct().Order(StringComparer.Ordinal))}";
    }
}
