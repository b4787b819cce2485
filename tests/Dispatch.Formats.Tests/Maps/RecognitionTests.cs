using System.Text;
using Dispatch.Formats.Maps;
using Dispatch.Formats.Sites;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Tests.Maps;

public sealed class RecognitionTests
{
    private const string TwoOrigins = """
        {"origins": [
          {"layouts": [{"layoutLevelId": "0",
            "nodes": [{"nodeId": "a", "nodePosition": {"x": 0, "y": 0},
                       "mobileRobotTypeNodeProperties": [{"feasibleActions": [{"actionType": "startCharging"}]}]}],
            "edges": [{"edgeId": "up", "startNodeId": "a", "endNodeId": "b",
                       "mobileRobotTypeEdgeProperties": [{"physicalLineGuidedProperty": {"length": 2},
                                                          "requiredActions": [{"actionType": "openDoor"}]}]},
                      {"edgeId": "down", "startNodeId": "b", "endNodeId": "a"}]}]},
          {"layouts": [{"layoutLevelId": "1", "nodes": [{"nodeId": "b", "nodePosition": {"x": 30, "y": 40}}]}]}]}
        """;

    [Fact]
    public void LIF_2_is_read_with_its_speed_limits()
    {
        var map = MapImporter.ImportFile(MapCases.PathOf("lif-2.0.json"));

        Assert.Equal(("annex", "VDMA LIF"), (map.Site.Name, map.Format));
        Assert.Equal(new Edge("ab", "a", "b", 10 / 0.5), Assert.Single(map.Site.Edges));
        Assert.Empty(map.Warnings);
    }

    [Fact]
    public void An_edge_between_two_origins_takes_its_stated_length_or_is_warned_of()
    {
        var map = Import(TwoOrigins);

        Assert.Equal([2 + 18, 50 + 18], map.Site.Edges.Select(edge => edge.TravelSeconds));
        Assert.Equal(["charger"], map.Site.Nodes[0].Tags);
        Assert.Equal("door-a-b", map.Site.Zones[0].Id);
        Assert.EndsWith("different origins as if from one: 'down'.", Assert.Single(map.Warnings));
    }

    [Fact]
    public void A_file_of_the_site_editor_is_named_with_how_to_export_a_nav_graph()
    {
        const string Advice = "Open-RMF's site editor, which Dispatch does not read. Export its nav graphs with 'rmf_site_editor FILE";

        Assert.Contains(Advice, Refusal(File.ReadAllText(MapCases.PathOf("rmf.site.json"))));
        Assert.Contains(Advice, Refusal("(\n format_version: \"0.1\",\n levels: {1: (anchors: {2: Translate2D((0, 0))})},\n)"));
    }

    [Theory]
    [InlineData("// Exported on Monday\r\n")]
    [InlineData("/* Floors {0, 1} **/ // and \"nodes\"\n")]
    public void Comments_and_a_last_comma_change_nothing(string comment)
    {
        var site = SiteJson.Write(Import(TwoOrigins).Site);

        Assert.Equal(site, SiteJson.Write(Import(comment + TwoOrigins.Replace("40}", "40,}")).Site));
        Assert.Equal(site, SiteJson.Write(Import(comment + site).Site));
    }

    [Fact]
    public void Other_text_before_a_LIF_file_is_named() => Assert.Contains("looks like a LIF file", Refusal($"# Annex\n{TwoOrigins}"));

    [Theory]
    [InlineData("levels: {A: {vertices: [", "[0,0],", 1_600_000, "limit of 3000000 values")]
    [InlineData("{\"nodes\": [", "{},", 1_600_000, "limit of 3000000 values")]
    [InlineData("{\"layouts\": [", "0,", 3_000_000, "limit of 3000000 values")]
    [InlineData("<model>", "<a b=''/>", 1_600_000, "limit of 3000000 values")]
    [InlineData("<model ", "a='' ", 20_000, "limit of 10000 attributes")]
    public void Too_many_values_are_refused_before_the_text_is_parsed(string start, string item, int count, string limit) =>
        Assert.Contains(limit, Refusal(start + string.Concat(Enumerable.Repeat(item, count))));

    [Theory]
    [InlineData(1000, 1100, "limit of 3000000 values")]
    [InlineData(600, 500, "has 300000 nodes; the limit is 250000")]
    public void What_aliases_repeat_counts_toward_the_limits(int floors, int vertices, string limit)
    {
        var roomForAliases = $"#{new string(' ', 4_000_000)}\n";
        var floor = $"floor: &floor {{vertices: [{string.Join(',', Enumerable.Repeat("[0,0]", vertices))}]}}\n";
        var levels = Enumerable.Range(0, floors).Select(i => $"L{i}: *floor");

        Assert.Contains(limit, Refusal($"{roomForAliases}{floor}levels: {{{string.Join(", ", levels)}}}"));
    }

    [Fact]
    public void A_flood_of_unknown_edges_is_one_fault()
    {
        var edges = string.Join(',', Enumerable.Repeat("\"e\"", 100_001));

        Assert.StartsWith(
            "zones: name more than 100000 edges that the site lacks",
            Refusal($$"""{"name": "s", "nodes": [], "edges": [], "zones": [{"id": "z", "edges": [{{edges}}]}]}"""));
    }

    private static ImportedMap Import(string text) => MapImporter.Import(Encoding.UTF8.GetBytes(text));

    private static string Refusal(string text) => Assert.Throws<InvalidInputException>(() => Import(text)).Message;
}
