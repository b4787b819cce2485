using System.Numerics;
using System.Text;
using Dispatch.Formats.Maps;
using Dispatch.Formats.Maps.Rmf.Buildings;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Tests;

public sealed class BuildingTests
{
    // The upper floor is drawn twice as large, turned a quarter and shifted.
    internal const string TwoFloors = """
        name: annex
        reference_level_name: ground
        levels:
          upper:
            elevation: 4
            vertices: [[300, 0, 0, ''], [300, 60, 0, ward]]
            fiducials: [[300, 200, a], [300, 0, b]]
            lanes: [[0, 1, {bidirectional: [4, true], graph_idx: [2, 1]}]]
          ground:
            vertices:
            - [0, 0, 0, pharmacy, {is_charger: [4, false]}]
            - [100, 0, 0, '']
            - [50, -10, 0, '']
            - [50, 10, 0, '']
            - [0, 30, 0, dock, {is_charger: [4, true]}]
            measurements: [[0, 1, {distance: [3, 10]}], [2, 2, {distance: [3, 1]}]]
            fiducials: [[0, 0, a], [100, 0, b]]
            doors: [[2, 3, {name: [1, front]}], [3, 4, {name: [1, cupboard]}]]
            lanes:
            - [0, 1, {bidirectional: [4, true], graph_idx: [2, 1]}]
            - [0, 4, {graph_idx: [2, 2], speed_limit: [3, 0.5]}]
        lifts:
          west: {x: 100, y: 0, width: 2, depth: 2, yaw: 0, level_doors: {ground: [d], upper: [d]}}
        """;

    [Fact]
    public void Floors_are_aligned_and_joined_by_their_lift()
    {
        var map = Import(TwoFloors);

        Assert.Equal(
            [
                new Edge("ground-e0", "pharmacy", "ground-west", 10 + 8 + 4),
                new Edge("upper-e0", "upper-west", "ward", 3 + 4),
                new Edge("west-ground-upper", "ground-west", "upper-west", 10),
            ],
            map.Site.Edges);
        Assert.Equal((7, 0), (Math.Round(map.Site.Nodes[^1].X, 6), Math.Round(map.Site.Nodes[^1].Y, 6)));
        Assert.Equal(["front", "west"], map.Site.Zones.Select(zone => zone.Id));
        Assert.Contains("Took graph 1, the lowest robot graph with lanes. Left out graphs that --graph can choose: '2'.", map.Notes);
        Assert.Contains("Left out doors on floor 'ground' that are on no lane: 'cupboard'.", map.Notes);
        Assert.Empty(map.Warnings);
    }

    [Fact]
    public void Another_graph_can_be_chosen()
    {
        var map = Import(TwoFloors.Replace(", [3, 4, {name: [1, cupboard]}]", ""), graph: 2);

        Assert.Equal([new Edge("ground-e0", "pharmacy", "dock", 3 / 0.5, OneWay: true)], map.Site.Edges);
        Assert.Equal(["charger"], map.Site.Nodes[1].Tags);
        Assert.DoesNotContain(map.Warnings, warning => warning.Contains("was asked for"));
        Assert.Contains("from '1', '2'", Assert.Throws<InvalidInputException>(() => Import(TwoFloors, graph: 0)).Message);
    }

    [Theory]
    [InlineData("measurements", "other", "a pixel was taken as a metre")]
    [InlineData("200, a]", "200, c]", "fewer than two fiducials")]
    [InlineData("yaw: 0", "highest_floor: ground", "No lift links")]
    [InlineData("yaw: 0", "highest_floor: attic", "there is no floor 'attic'")]
    public void What_is_doubtful_is_warned_of(string from, string to, string warning) =>
        Assert.Contains(Import(TwoFloors.Replace(from, to)).Warnings, text => text.Contains(warning));

    [Theory]
    [InlineData("coordinate_system: cartesian_meters", "3, 4", "6, 8", 5)]
    [InlineData("coordinate_system: wgs84", "0, 0", "0.001, 0", 111.319)]
    [InlineData("coordinate_system: wgs84\nparameters: {generate_crs: [1, 'EPSG:3414']}", "0, 0", "0.001, 0", 111.319)]
    [InlineData("coordinate_system: wgs84\nparameters: {generate_crs: [1, 'EPSG:32631']}", "3, 0", "3.001, 0", 111.275)]
    [InlineData("coordinate_system: web_mercator", "128, 128", "128.001, 128", 156.543)]
    public void Every_coordinate_system_gives_metres(string header, string from, string to, double metres)
    {
        var map = Import($"{header}\nlevels:\n  A:\n    vertices: [[{from}, 0, a], [{to}, 0, b]]\n    lanes: [[0, 1]]");

        Assert.Equal(metres, map.Site.Edges[0].TravelSeconds);
    }

    [Fact]
    public void UTM_northings_follow_the_meridian_arc()
    {
        const double MetresToLatitude45 = 4_984_944.378;

        Assert.Equal(0.9996 * MetresToLatitude45, TransverseMercator.Named("EPSG:25832").Project(new Complex(9, 45)).Imaginary, 0.01);
        Assert.Equal(
            1e7 - (0.9996 * MetresToLatitude45), TransverseMercator.Named("epsg:32759").Project(new Complex(171, -45)).Imaginary, 0.01);
    }

    [Fact]
    public void Every_real_building_imports()
    {
        var files = Directory.GetFiles(Path.GetDirectoryName(Building("rmf_demos__office")), "*.yaml");

        Assert.All(files, file => Assert.NotEmpty(MapImporter.ImportFile(file).Site.Edges));
    }

    [Theory]
    [InlineData("gym_lite__lift_queue", 0)]
    [InlineData("jinhyuk2me__pinklab", 0)]
    [InlineData("jinhyuk2me__pinklab", 1)]
    [InlineData("rmf_demos__airport_terminal", 0)]
    [InlineData("rmf_demos__airport_terminal", 1)]
    [InlineData("rmf_demos__airport_terminal", 2)]
    [InlineData("rmf_demos__airport_terminal", 4)]
    [InlineData("rmf_demos__campus", 0)]
    [InlineData("rmf_demos__clinic", 0)]
    [InlineData("rmf_demos__clinic", 1)]
    [InlineData("rmf_demos__triple_H", 0)]
    public void A_building_matches_its_generated_nav_graph_to_a_centimetre(string name, int graph)
    {
        var expected = MapImporter.ImportFile(TestFiles.ThirdParty($"maps/rmf-nav/{name}.{graph}.yaml")).Site;

        var site = MapImporter.ImportFile(Building(name), graph).Site;

        Assert.Equal(expected.Nodes.Select(Label), site.Nodes.Select(Label));
        Assert.All(expected.Nodes.Zip(site.Nodes, (a, b) => double.Hypot(a.X - b.X, a.Y - b.Y)), gap => Assert.InRange(gap, 0, 0.01));
        Assert.Equal(expected.Edges.Select(Way), site.Edges.Select(Way));
        Assert.Equivalent(expected.Zones, site.Zones, strict: true);

        static string Label(Node node) => $"{node.Floor} {node.Id} {string.Join(' ', node.Tags)}";
        static (string, string, bool) Way(Edge edge) => (edge.From, edge.To, edge.OneWay);
    }

    private static string Building(string name) => TestFiles.ThirdParty($"maps/rmf-building/{name}.building.yaml");

    private static ImportedMap Import(string text, int? graph = null) => MapImporter.Import(Encoding.UTF8.GetBytes(text), graph);
}
