using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Dispatch.Formats.Maps;

namespace Dispatch.Formats.Tests.Maps;

/// <summary>Nothing that a map says is dropped or changed without a word.</summary>
public sealed class UnusedKeyTests
{
    private const string Site = """
        {"name": "s", "nodes": [{"id": "a", "floor": "1", "x": 0, "y": 0}, {"id": "b", "floor": "1", "x": 1, "y": 0}],
         "edges": [{"id": "e", "from": "a", "to": "b", "travelSeconds": 1}], "zones": [{"id": "z", "edges": ["e"]}]}
        """;

    [Fact]
    public void Lanes_that_a_nav_graph_calls_bidirectional_stay_one_way_with_a_warning()
    {
        var map = MapImporter.ImportFile(MapCases.PathOf("nav-bidirectional.yaml"));

        Assert.Equal([true, true, true], map.Site.Edges.Select(edge => edge.OneWay));
        Assert.EndsWith("add the opposite lane of each: 'L1 lane 0', 'L1 lane 1', 'L1 lane 2'.", Assert.Single(map.Warnings));
    }

    [Fact]
    public void A_bidirectional_lane_whose_opposite_is_listed_needs_no_warning() => Assert.Empty(
        Import("levels: {A: {vertices: [[0, 0], [1, 0]], lanes: [[0, 1, {is_bidirectional: true}], [1, 0]]}}").Warnings);

    [Fact]
    public void A_path_shorter_than_the_straight_line_keeps_its_length_with_a_warning()
    {
        var map = MapImporter.ImportFile(MapCases.PathOf("opentcs-short-length.xml"));

        Assert.Equal(3, Assert.Single(map.Site.Edges).TravelSeconds);
        Assert.EndsWith("shorter than the straight line: 'ab'.", Assert.Single(map.Warnings));
    }

    [Fact]
    public void Keys_are_grouped_and_counted_and_those_that_say_nothing_or_only_describe_are_no_warning()
    {
        var map = Import("""
            levels:
              A:
                vertices: [[0, 0, {is_holding_point: false, spawn_robot_name: r1}], [1, 0]]
                lanes:
                - [0, 1, {mutex: hall, dock_name: ''}]
                - [1, 0, {mutex: hall, enabled: false}]
            """);

        Assert.Equal(
            "Dispatch does not use these keys of lanes, so robots will not heed them: "
            + "'mutex' (2 times, first at line 5), 'enabled' (at line 6).",
            Assert.Single(map.Warnings));
        Assert.Contains("Left out what does not bear on driving: 'spawn_robot_name'.", map.Notes);
    }

    [Theory]
    [InlineData(Site)]
    [InlineData(LifAndOpenTcsTests.Lif)]
    public void A_key_added_to_any_JSON_object_is_warned_of(string json)
    {
        var root = JsonNode.Parse(json);

        Assert.All(ObjectsIn(root).ToList(), item =>
        {
            item["keepOut"] = true;
            AssertWarns("'keepOut'", root.ToJsonString());
            item.Remove("keepOut");
        });
    }

    [Theory]
    [InlineData(NavGraphTests.TwoFloors, @"\{(?=\w)", "{keepOut: 1, ")]
    [InlineData(NavGraphTests.TwoFloors, @"(?m)^( *)(?=levels|vertices)", "$1keepOut: 1\n$1")]
    [InlineData(BuildingTests.TwoFloors, @"\{(?=bidirectional|name|x:|is_charger: \[4, false)", "{keepOut: [2, 1], ")]
    [InlineData(BuildingTests.TwoFloors, @"(?m)^( *)(?=levels|vertices)", "$1keepOut: 1\n$1")]
    [InlineData(LifAndOpenTcsTests.Model, @"<(model|point|path|peripheralOperation|locationType|location|link) ", "<$1 keepOut='1' ")]
    [InlineData(LifAndOpenTcsTests.Model, @"</(model|path|locationType|location|link)>", "<keepOut/></$1>")]
    [InlineData(LifAndOpenTcsTests.Model, @"</(model|path|location)>", "<property name='keepOut' value='1'/></$1>")]
    public void A_key_added_anywhere_in_YAML_or_XML_is_warned_of(string text, string places, string withKey)
    {
        var matches = Regex.Matches(text, places);

        Assert.NotEmpty(matches);
        Assert.All(matches, place =>
            AssertWarns("'keepOut'", text[..place.Index] + place.Result(withKey) + text[(place.Index + place.Length)..]));
    }

    [Theory]
    [InlineData(LifAndOpenTcsTests.Lif, "\"0.5\"", "0", "maximum speed of 0 or less as no limit, on these edges: 'back'")]
    [InlineData(LifAndOpenTcsTests.Lif, "\"0.5\"", "1, \"maxSpeed\": 2", "'maxSpeed, given again'")]
    [InlineData(LifAndOpenTcsTests.Lif, "\"0.5\"", "1, \"loadRestriction\": {\"loaded\": false}", "load restrictions")]
    [InlineData(LifAndOpenTcsTests.Lif, "\"0.5\"", "1, \"vehicleTypeId\": \"tug\"", "every type of vehicle: 'arc', 'up', 'c-b'")]
    [InlineData(LifAndOpenTcsTests.Lif, "\"0.5\"", "1, \"physicalLineGuidedProperty\": {\"length\": 2}", "shorter than that: 'back'")]
    [InlineData(LifAndOpenTcsTests.Lif, "openDoor", "honk", "actions on edges: 'honk'")]
    [InlineData(LifAndOpenTcsTests.Lif, "startCharging", "rotate", "actions at nodes: 'rotate'")]
    [InlineData(LifAndOpenTcsTests.Model, "PARK_POSITION", "REPORT_POSITION", "not for halting or parking: 'A'")]
    [InlineData(LifAndOpenTcsTests.Model, "<vehicle ", "<block name='one at a time'/><vehicle ", "'block' (at line 10)")]
    [InlineData(LifAndOpenTcsTests.Model, "</path>", "<maxVelocity>5</maxVelocity></path>", "'maxVelocity' (at line 7)")]
    [InlineData(BuildingTests.TwoFloors, ", upper: [d]", "", "stop on floor 'upper', though their level_doors do not name it: 'west'")]
    [InlineData(BuildingTests.TwoFloors, "graph_idx: [2, 1]", "graph_idx: 1, speed_limit: -1", "speed_limit below 0")]
    [InlineData(Site, "\"travelSeconds\"", "\"bidirectional\": false, \"travelSeconds\"", "'bidirectional' (at edges[0])")]
    public void What_is_not_followed_is_warned_of(string text, string from, string to, string warning) =>
        AssertWarns(warning, text.Replace(from, to));

    [Fact]
    public void A_path_that_is_locked_by_any_word_is_left_out() => Assert.Contains(
        "Left out paths that are locked or allow no speed: 'AC'.",
        Import(LifAndOpenTcsTests.Model.Replace("locked=\"true\"", "locked=\"yes\"")).Notes);

    private static IEnumerable<JsonObject> ObjectsIn(JsonNode node) => node switch
    {
        JsonObject item => item.SelectMany(field => ObjectsIn(field.Value)).Prepend(item),
        JsonArray list => list.SelectMany(ObjectsIn),
        _ => [],
    };

    private static void AssertWarns(string warning, string text) => Assert.Contains(warning, string.Join('\n', Import(text).Warnings));

    private static ImportedMap Import(string text) => MapImporter.Import(Encoding.UTF8.GetBytes(text));
}
