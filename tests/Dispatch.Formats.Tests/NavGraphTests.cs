using System.Text;
using Dispatch.Formats.Maps;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Tests;

public sealed class NavGraphTests
{
    internal const string TwoFloors = """
        building_name: annex
        levels:
          L1:
            vertices:
            - [0, 0, {name: pharmacy, is_charger: false}]
            - [3, 4, {name: ''}]
            - [3, 6, {name: '', lift: west}]
            - [0, 4, {name: dock, is_charger: true, is_parking_spot: true}]
            lanes:
            - [0, 1, &door {door_name: front}]
            - [1, 0, *door]
            - [1, 2, {speed_limit: 0}]
            - [2, 1, {speed_limit: 9}]
            - [1, 3, {speed_limit: 0.5}]
            - [3, 1, {}]
          L2:
            vertices:
            - [3, 6, {lift: west}]
            - [3, 7, {name: 007}]
            lanes: [[0, 1, {}], [1, 0, {}]]
        """;

    [Fact]
    public void Lanes_doors_and_lifts_become_edges_and_zones()
    {
        var map = Import(TwoFloors);

        Assert.Equal(
            [
                new Edge("L1-e0", "pharmacy", "L1-v1", 5 + 8),
                new Edge("L1-e2", "L1-v1", "L1-west", 2 + 4),
                new Edge("L1-e4", "L1-v1", "dock", 3 / 0.5, OneWay: true),
                new Edge("L1-e5", "dock", "L1-v1", 3, OneWay: true),
                new Edge("L2-e0", "L2-west", "007", 1 + 4),
                new Edge("west-L1-L2", "L1-west", "L2-west", 10),
            ],
            map.Site.Edges);
        Assert.Equivalent(new Zone[] { new("front", ["L1-e0"]), new("west", ["west-L1-L2"]) }, map.Site.Zones, strict: true);
        Assert.Equal(
            ["station", "", "no-waiting", "parking charger", "no-waiting", "station"],
            map.Site.Nodes.Select(node => string.Join(' ', node.Tags)));
        Assert.Empty(map.Warnings);
    }

    [Fact]
    public void A_made_up_id_never_takes_the_name_of_a_place()
    {
        var map = Import("levels: {A: {vertices: [[0, 0], [0, 0, {name: wc}], [0, 0, {name: wc}], [0, 0, {name: A-v0}]]}}");

        Assert.Equal(["A-v0-2", "A-wc", "A-wc-2", "A-v0"], map.Site.Nodes.Select(node => node.Id));
    }

    [Fact]
    public void Doors_of_one_name_on_two_floors_are_two_zones()
    {
        var map = Import(TwoFloors.Replace("[[0, 1, {}], [1, 0, {}]]", "[[0, 1, {<<: *door}], [1, 0, *door]]"));

        Assert.Equal(["L1-front", "L2-front", "west"], map.Site.Zones.Select(zone => zone.Id));
    }

    [Fact]
    public void A_lift_stops_at_the_second_floor_before_the_tenth()
    {
        var map = Import("levels: {L1: &floor {vertices: [[0, 0, {lift: a}]]}, L10: *floor, L2: *floor}");

        Assert.Equal(["a-L1-L2", "a-L2-L10"], map.Site.Edges.Select(edge => edge.Id));
    }

    [Fact]
    public void Loops_and_repeats_are_left_out_and_no_edge_is_free()
    {
        var map = Import("levels: {A: {vertices: [[0, 0], [0, 0]], lanes: [[0, 0], [0, 1], [1, 0], [1, 0]]}}");

        Assert.Equal(new Edge("A-e1", "A-v0", "A-v1", 0.1), Assert.Single(map.Site.Edges));
        Assert.Contains(map.Notes, note => note.EndsWith("'A lane 0', 'A lane 3'.", StringComparison.Ordinal));
    }

    [Fact]
    public void Unlinked_floors_and_dead_ends_are_warned_of()
    {
        var map = Import(TwoFloors.Replace("{lift: west}", "{}").Replace("- [3, 1, {}]", ""));

        Assert.True(map.Site.AllowUnlinkedFloors);
        Assert.Equal(
            ["No lift links floor 'L2' to the rest of the site.", "Robots cannot get to, or back from, 3 nodes: 'dock', '007', 'L2-v0'."],
            map.Warnings);
    }

    [Fact]
    public void Every_fault_is_named_with_its_line()
    {
        var broken = TwoFloors.Replace("[3, 4,", "[.nan, 4,").Replace("[3, 1, {}]", "[3, 4, {}]").Replace("[3, 7, {name: 007}]", "[3]");

        Assert.Equal(
            [
                "levels.L1.vertices[1].x: must be a finite number, not '.nan' (line 6)",
                "levels.L1.lanes[5].to: must be the index, from 0, of one of this floor's 4 vertices, not '4' (line 15)",
                "levels.L2.vertices[1]: must be [x, y, {options}], not a list of 1 (line 19)",
            ],
            Assert.Throws<InvalidInputException>(() => Import(broken)).Message.Split('\n'));
    }

    // The counts are of vertices, and of pairs of vertices with a lane plus lift rides.
    [Theory]
    [InlineData("gym_lite__lift_queue.0", 20, 22)]
    [InlineData("jinhyuk2me__pinklab.0", 8, 7)]
    [InlineData("jinhyuk2me__pinklab.1", 9, 8)]
    [InlineData("rmf_demos__airport_terminal.0", 17, 17)]
    [InlineData("rmf_demos__airport_terminal.1", 51, 51)]
    [InlineData("rmf_demos__airport_terminal.2", 126, 139)]
    [InlineData("rmf_demos__airport_terminal.4", 16, 16)]
    [InlineData("rmf_demos__campus.0", 145, 154)]
    [InlineData("rmf_demos__clinic.0", 91, 94)]
    [InlineData("rmf_demos__clinic.1", 76, 79)]
    [InlineData("rmf_demos__triple_H.0", 23, 22)]
    [InlineData("rmf_ros2__office_nav", 24, 27)]
    public void Real_graphs_import(string name, int nodes, int edges)
    {
        var site = MapImporter.ImportFile(TestFiles.ThirdParty($"maps/rmf-nav/{name}.yaml")).Site;

        Assert.Equal((nodes, edges, false), (site.Nodes.Count, site.Edges.Count, site.AllowUnlinkedFloors));
    }

    [Fact]
    public void The_clinic_has_two_lifts_and_stations_on_both_floors()
    {
        var map = MapImporter.ImportFile(TestFiles.ThirdParty("maps/rmf-nav/rmf_demos__clinic.0.yaml"));
        IEnumerable<Node> Tagged(string tag) => map.Site.Nodes.Where(node => node.Tags.Contains(tag));

        Assert.Contains("'is_holding_point'", Assert.Single(map.Warnings));
        Assert.Equal(13 + 2, map.Site.Zones.Count);
        Assert.Equal(["lift_25-L1-L2", "lift_1-L1-L2"], map.Site.Zones.TakeLast(2).SelectMany(zone => zone.Edges));
        Assert.Equal(["deliveryRobot_2_charger", "L1_sub_waiting_area_1"], Tagged(NodeTags.Charger).Select(node => node.Id));
        Assert.Equal([15, 9], Tagged(NodeTags.Station).CountBy(node => node.Floor).Select(floor => floor.Value));
        Assert.Equal(17, Tagged(NodeTags.Parking).Count());
    }

    private static ImportedMap Import(string text) => MapImporter.Import(Encoding.UTF8.GetBytes(text));
}
