using System.Text;
using Dispatch.Formats.Maps;
using Dispatch.Formats.Sites;
using Dispatch.Planning;

namespace Dispatch.Formats.Tests;

public sealed class MapImporterTests
{
    [Theory]
    [InlineData("hospital")]
    [InlineData("artificial")]
    public void A_site_passes_through(string name)
    {
        var path = TestFiles.InRepository($"samples/sites/{name}.json");

        var map = MapImporter.ImportFile(path);

        Assert.Equal(SiteJson.Write(SiteJson.Read(File.ReadAllBytes(path))), SiteJson.Write(map.Site));
        Assert.Empty(map.Warnings);
    }

    [Fact]
    public void A_nav_graph_may_be_JSON_and_nameless()
    {
        var map = MapImporter.Import("""{"levels": {"A": {"vertices": [[1, 2, {}]]}}}"""u8.ToArray(), fallbackName: "annex");

        Assert.Equal(("Open-RMF nav graph", "annex"), (map.Format, map.Site.Name));
    }

    [Fact]
    public void Known_tags_match_however_they_are_typed_and_others_are_warned_of()
    {
        var map = MapImporter.Import(
            """{"name": "s", "nodes": [{"id": "a", "floor": "1", "x": 0, "y": 0, "tags": [" Hub ", "Ward"]}], "edges": []}"""u8.ToArray());

        Assert.Equal(["hub", "Ward"], map.Site.Nodes[0].Tags);
        Assert.EndsWith("not 'Ward'.", Assert.Single(map.Warnings));
    }

    [Fact]
    public void A_file_that_cannot_be_read_is_named()
    {
        Assert.Equal("gone: there is no such file", Assert.Throws<InvalidInputException>(() => MapImporter.ImportFile("gone")).Message);
        Assert.Equal(".: is a folder, not a file", Assert.Throws<InvalidInputException>(() => MapImporter.ImportFile(".")).Message);
    }

    [Theory]
    [InlineData(" \n", "is empty")]
    [InlineData("# ours\n{\"nodes\": []}", "does not start with {")]
    [InlineData("<html/>", "no known format")]
    [InlineData("""{"layouts": [{"nodes": [], "edges": []}]}""", "no layout has a node")]
    [InlineData("""{"name": "s", "nod""", "malformed JSON")]
    [InlineData("""{"name": "s", "edges": []}""", "nodes: is required")]
    [InlineData("levels: {A: [}", "malformed YAML")]
    [InlineData("name: a\nlevels:\n\tA: {}\n\n\nend: 1", "line 3: malformed YAML")]
    [InlineData("name:\u00A0a\nlevels: {}", "no-break spaces")]
    [InlineData("```yaml\nlevels: {}\n```", "Remove the lines with ```")]
    [InlineData("levels: {A: {}}", "no floor has a vertex")]
    [InlineData("levels: {A: {}, A: {}}", "'A' is given more than once")]
    [InlineData("levels: &self {A: *self}", "the alias 'self'")]
    [InlineData("levels: {}\n---\nlevels: {}", "second YAML document")]
    [InlineData("levels: {A: {vertices: [[1, 2, 0, '']]}}", "building file")]
    public void What_is_not_a_map_is_refused_with_the_cause(string text, string cause) => Assert.Contains(cause, Refusal(text));

    [Fact]
    public void Nesting_and_aliases_are_bounded()
    {
        var doubling = Enumerable.Range(1, 80).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n");

        Assert.Contains("aliases expand", Refusal($"a0: &a0 x\n{string.Concat(doubling)}levels: *a80"));
        Assert.Contains("nested more than", Refusal($"levels: {new string('[', 200_000)}"));
        Assert.Contains("nested more than", Refusal($"levels:\n{string.Concat(Enumerable.Repeat("- ", 200_000))}"));
    }

    [Theory]
    [InlineData(NavGraphTests.TwoFloors, false)]
    [InlineData(NavGraphTests.TwoFloors, true)]
    [InlineData(BuildingTests.TwoFloors, false)]
    public void Any_damage_gives_a_valid_site_or_a_clear_error(string text, bool asJson)
    {
        var yaml = Encoding.UTF8.GetBytes(text);
        var original = asJson ? Encoding.UTF8.GetBytes(SiteJson.Write(MapImporter.Import(yaml).Site)) : yaml;
        byte[] noise = [.. "[]{}:,-&*!|>?%#\"'\\ \t\n09eu."u8, 0, 0x1B, 0xFF];
        var random = new Random(1);
        for (var run = 0; run < 3000; run++)
        {
            var damaged = original[..(run % 5 == 0 ? random.Next(1, original.Length) : original.Length)];
            for (var change = random.Next(4); change >= 0; change--)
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

    private static string Refusal(string text) =>
        Assert.Throws<InvalidInputException>(() => MapImporter.Import(Encoding.UTF8.GetBytes(text))).Message;
}
