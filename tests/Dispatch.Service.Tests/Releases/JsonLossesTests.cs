using System.Text.Json.Nodes;

namespace Dispatch.Service.Tests.Releases;

public class JsonLossesTests
{
    private const string Numbers = """{"$between": [7, 5]}""";
    private const string Times = """{"$between": ["2026-03-02T08:00:00+00:00", "2026-03-02T08:00:01+00:00"]}""";

    [Theory]
    [InlineData("""{"a": [{"b": 1}]}""", """{"a": [{"b": 1.0, "new": 2}], "new": null}""")]
    [InlineData(Numbers, "6")]
    [InlineData(Times, "\"2026-03-02T08:00:00.5+00:00\"")]
    public void New_fields_and_values_within_a_range_are_no_loss(string released, string today) => Assert.Empty(Find(released, today));

    [Theory]
    [InlineData("""{"a": [{"b": null}]}""", """{"a": [{}]}""", "$.a[0].b is gone")]
    [InlineData("""{"a": 1}""", """{"a": 1.001}""", "$.a was 1, and is 1.001")]
    [InlineData("""{"a": 1}""", """{"a": "1"}""", "$.a was 1, and is \"1\"")]
    [InlineData("""{"a": {}}""", """{"a": null}""", "$.a was {}, and is null")]
    [InlineData("[1, 2]", "[1]", "$ had 2 items, and has 1")]
    [InlineData("1798112256235", "1798112256236", "and is 1798112256236")]
    [InlineData(Numbers, "8", "and is 8")]
    [InlineData(Numbers, "null", "and is null")]
    [InlineData(Times, "\"2026-03-02T08:00:02Z\"", "08:00:02Z")]
    public void A_missing_or_changed_value_is_named(string released, string today, string expected) =>
        Assert.Contains(expected, Assert.Single(Find(released, today)));

    private static List<string> Find(string released, string today) =>
        JsonLosses.Find(JsonNode.Parse(released), JsonNode.Parse(today), "$");
}
