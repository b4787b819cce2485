using System.Text;
using Dispatch.Formats.Sites;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Tests;

public sealed class SiteJsonTests
{
    [Fact]
    public void A_site_comes_back_as_it_was_written()
    {
        var site = new Site(
            "Sint \"Jan\"",
            [new("é", "1", 0.1 + 0.2, -4, ["hub", "own"]), new("<b>", "1", 1, 2, []), new("roof", "2", 0, 0, [])],
            [new("e", "é", "<b>", 1.5, OneWay: true)],
            [new("z", ["e"], MeanBlockedSeconds: 20)],
            AllowUnlinkedFloors: true);

        var text = SiteJson.Write(site);

        Assert.Equivalent(site, Read(text), strict: true);
        Assert.Contains("""    {"id":"z","edges":["e"],"meanBlockedSeconds":20}""", text.Split('\n'));
        Assert.Contains("\"zones\": []", SiteJson.Write(site with { Zones = [] }));
    }

    [Theory]
    [InlineData("\"id\": \"a\"", "\"id\": 1", "nodes[0].id")]
    [InlineData("\"nodes\"", "\"points\"", "nodes")]
    [InlineData("\"id\": \"e\",", "", "edges[0].id")]
    [InlineData("\"floor\": \"2\"", "\"floor\": 2", "nodes[1].floor")]
    [InlineData("\"to\": \"b\"", "\"to\": \"c\"", "edges[0].to edges")]
    [InlineData("\"to\": \"b\"", "\"to\": 2", "edges[0].to")]
    [InlineData("\"travelSeconds\": 4", "\"travelSeconds\": 0, \"oneWay\": 1", "edges[0].oneWay edges[0].travelSeconds")]
    public void Faults_of_shape_and_of_rules_come_together_and_placeholders_add_none(string right, string wrong, string fields)
    {
        const string site = """
            { "name": "s",
              "nodes": [{ "id": "a", "floor": "1", "x": 0, "y": 0 }, { "id": "b", "floor": "2", "x": 0, "y": 0 }],
              "edges": [{ "id": "e", "from": "a", "to": "b", "travelSeconds": 4 }],
              "zones": [{ "id": "z", "edges": ["e"] }] }
            """;

        var error = Assert.Throws<InvalidInputException>(() => Read(site.Replace(right, wrong)));

        Assert.Equal(fields.Split(' '), error.Faults.Select(fault => fault.Field));
    }

    private static Site Read(string text) => SiteJson.Read(Encoding.UTF8.GetBytes(text));
}
