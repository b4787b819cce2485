using System.Text;
using Dispatch.Formats.Maps;
using Dispatch.Formats.Sites;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Tests;

public sealed class LifAndOpenTcsTests
{
    internal const string Lif = """
        {"layouts": [
          {"layoutLevelId": 0,
           "nodes": [{"nodeId": 1, "nodePosition": {"x": "10", "y": 0}},
                     {"nodeId": "b", "nodePosition": {"x": 0, "y": 10},
                      "vehicleTypeNodeProperties": [{"actions": [{"actionType": "startCharging"}]}]}],
           "edges": [{"edgeId": "arc", "startNodeId": "1", "endNodeId": "b", "vehicleTypeEdgeProperties": [{"trajectory": {
                       "knotVector": [0, 0, 0, 1, 1, 1],
                       "controlPoints": [{"x": 10, "y": 0}, {"x": 10, "y": 10, "weight": 0.70710678}, {"x": 0, "y": 10}]}}]},
                     {"edgeId": "back", "startNodeId": "b", "endNodeId": 1,
                      "vehicleTypeEdgeProperties": [{"maxSpeed": "0.5", "actions": [{"actionType": "openDoor"}]}]},
                     {"edgeId": "up", "startNodeId": "b", "endNodeId": "c"}],
           "stations": [{"stationId": "S1", "stationName": "Pharmacy", "interactionNodeIds": ["1"]},
                        {"stationId": "S2", "stationName": "c", "interactionNodeIds": ["b"]}]},
          {"layoutLevelId": "1", "nodes": [{"nodeId": "c", "nodePosition": {"x": 0, "y": 10}}],
           "edges": [{"startNodeId": "c", "endNodeId": "b"}]}]}
        """;

    internal const string Model = """
        <model version="0.0.2" name="annex">
          <point name="A" xPosition="0" yPosition="0" type="PARK_POSITION"/>
          <point name="B" xPosition="3000" yPosition="4000" zPosition="100"/>
          <point name="C" positionX="3000" positionY="4000" positionZ="4000"/>
          <path name="AB" sourcePoint="A" destinationPoint="B" length="6000" maxVelocity="2000" maxReverseVelocity="500">
            <peripheralOperation name="Open" locationName="Door"/><peripheralOperation name="Close" locationName="Door"/>
          </path>
          <path name="BC" sourcePoint="B" destinationPoint="C" length="1" maxVelocity="1000" maxReverseVelocity="1000"/>
          <path name="AC" sourcePoint="A" destinationPoint="C" length="9" maxVelocity="1000" locked="true"/>
          <vehicle name="V" maxVelocity="1500"/>
          <locationType name="T"><allowedOperation name="Discharge"/><allowedOperation name="CHARGE"/></locationType>
          <location name="Dock" type="T"><link point="A"><allowedOperation name="CHARGE"/></link></location>
          <location name="Ward" type="T"><link point="C"/></location>
          <location name="Shut" type="T" locked="true"><link point="B"/></location>
        </model>
        """;

    [Fact]
    public void LIF_gives_named_places_curved_edges_doors_and_floor_links()
    {
        var site = Import(Lif).Site;

        Assert.Equal(["Pharmacy 0 station", "S2 0 charger", "c 1 no-waiting"], site.Nodes.Select(Describe));
        Assert.Equal(5 * Math.PI, site.Edges[0].TravelSeconds, 0.005);
        Assert.Equal([new("back", "S2", "Pharmacy", 36.284, OneWay: true), new Edge("up", "S2", "c", 18)], site.Edges.Skip(1));
        Assert.Equal(["door-1-b back", "link-S2-c up"], site.Zones.Select(Describe));
    }

    [Fact]
    public void A_plant_model_gives_a_time_each_way_and_says_what_it_left_out()
    {
        var map = Import(Model);

        Assert.Equal(["Dock 1 parking charger", "B 1 no-waiting", "Ward 2 station charger"], map.Site.Nodes.Select(Describe));
        Assert.Equal((3, 4), (map.Site.Nodes[1].X, map.Site.Nodes[1].Y));
        Assert.Equal(
            [new("AB", "Dock", "B", 12, true), new("AB-2", "B", "Dock", 20, true), new Edge("BC", "B", "Ward", 18)], map.Site.Edges);
        Assert.Equal(["Door AB AB-2", "link-B-Ward BC"], map.Site.Zones.Select(Describe));
        Assert.Contains("Left out paths that are locked or allow no speed: 'AC'.", map.Notes);
    }

    [Fact]
    public void Points_with_no_position_take_it_from_the_drawing()
    {
        var node = Import("""
            <model><point name="A"/><visualLayout><modelLayoutElement visualizedObjectName="A">
            <property name="POSITION_X" value="1500"/><property name="POSITION_Y" value="-500"/></modelLayoutElement></visualLayout></model>
            """).Site.Nodes[0];

        Assert.Equal((1.5, -0.5), (node.X, node.Y));
    }

    [Theory]
    [InlineData("ISO-8859-1", "Küche")]
    [InlineData("windows-1251", "Аптека")]
    [InlineData("GB2312", "药房")]
    [InlineData("UTF-16", "药房")]
    public void XML_is_read_in_its_declared_encoding(string name, string point)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);

        var map = MapImporter.Import(encoding.GetBytes($"<?xml version='1.0' encoding='{name}'?><model><point name='{point}'/></model>"));

        Assert.Equal(point, map.Site.Nodes[0].Id);
        Assert.Empty(map.Warnings);
    }

    [Theory]
    [InlineData("<?xml version='1.0' encoding='runes'?><model/>", "the encoding 'runes' is not known")]
    [InlineData("<!DOCTYPE model [<!ENTITY e 'A'>]><model><point name='&e;'/></model>", "undeclared entity")]
    [InlineData("<model/>", "has no point")]
    [InlineData("<model><point name='A' xPosition='far'/></model>", "line 1, xPosition: must be a number, not 'far'")]
    [InlineData("<model><point name='A'/>\n<path sourcePoint='A' destinationPoint='B'/></model>", "line 2, destinationPoint: there is no")]
    [InlineData("""{"layouts": [{"nodes": [{"nodeId": "a"}]}]}""", "layouts[0].nodes[0].nodePosition.x: is required")]
    public void A_fault_is_named_with_its_place(string text, string cause) => Assert.Contains(cause, Refusal(text));

    [Fact]
    public void XML_nesting_is_bounded() =>
        Assert.Contains("nested more than 32", Refusal(string.Concat(Enumerable.Repeat("<a>", 200_000))));

    [Fact]
    public void An_external_DTD_is_not_read()
    {
        var dtd = Path.GetTempFileName();
        File.WriteAllText(dtd, "<!ENTITY e 'A'>");
        var refusal = Refusal($"<!DOCTYPE model SYSTEM '{new Uri(dtd)}'><model><point name='&e;'/></model>");
        File.Delete(dtd);

        Assert.Contains("undeclared entity", refusal);
    }

    [Theory]
    [InlineData("maps/lif", "official__*.json", "VDMA LIF", 19)]
    [InlineData("maps/opentcs", "*.xml", "openTCS plant model", 5)]
    public void Every_published_sample_imports(string folder, string pattern, string format, int count) => Assert.Equal(
        Enumerable.Repeat(format, count),
        Directory.GetFiles(TestFiles.ThirdParty(folder), pattern).Select(path => MapImporter.ImportFile(path).Format));

    [Fact]
    public void The_openTCS_demo_keeps_its_places_and_its_fire_door()
    {
        var site = MapImporter.ImportFile(TestFiles.ThirdParty("maps/opentcs/official__Demo-01.v7.0.0.xml")).Site;

        Assert.Contains("Recharge 01 1 parking charger", site.Nodes.Select(Describe));
        Assert.Contains(new Edge("Point-0001 --- Point-0002", "Point-0001", "Recharge 01", 4.383, OneWay: true), site.Edges);
        Assert.Equal("Fire door 01", Assert.Single(site.Zones).Id);
    }

    [Fact]
    public void A_LIF_template_is_refused() => Assert.Contains(
        "nodePosition.x: must be a number, not the text 'number'",
        Refusal(File.ReadAllText(TestFiles.ThirdParty("maps/lif/lifreader__LIF.json"))));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Any_damage_gives_a_valid_site_or_a_clear_error(bool lif)
    {
        var original = Encoding.UTF8.GetBytes(lif ? Lif : $"<?xml version='1.0' encoding='ISO-8859-1'?>{Model}");
        byte[] noise = [.. "[]{}<>/&;:,-\"'\\ \n0199eeABbc."u8, 0, 0x1B, 0x85, 0xFF];
        var random = new Random(1);
        for (var run = 0; run < 3000; run++)
        {
            var damaged = original[..(run % 10 == 0 ? random.Next(1, original.Length) : original.Length)];
            for (var change = random.Next(2); change >= 0; change--)
            {
                damaged[random.Next(damaged.Length)] = noise[random.Next(noise.Length)];
            }

            ImportedMap map = null;
            if (Record.Exception(() => map = MapImporter.Import(damaged)) is { } error)
            {
                Assert.True(error is InvalidInputException, $"Run {run}: {error}");
                Assert.DoesNotContain(error.Message, letter => char.IsControl(letter) && letter != '\n');
            }
            else
            {
                var written = SiteJson.Write(map.Site);
                Assert.Equal(written, SiteJson.Write(SiteJson.Read(Encoding.UTF8.GetBytes(written))));
            }
        }
    }

    private static ImportedMap Import(string text) => MapImporter.Import(Encoding.UTF8.GetBytes(text));

    private static string Refusal(string text) => Assert.Throws<InvalidInputException>(() => Import(text)).Message;

    private static string Describe(Node node) => $"{node.Id} {node.Floor} {string.Join(' ', node.Tags)}";

    private static string Describe(Zone zone) => $"{zone.Id} {string.Join(' ', zone.Edges)}";
}
