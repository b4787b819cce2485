using System.Text;
using Dispatch.Planning;

namespace Dispatch.Formats.Tests;

public sealed class JsonFieldsTests
{
    [Fact]
    public void Names_match_in_any_case_and_null_is_absent()
    {
        var read = Read(
            """{"ID": "t1", "load": 2.0, "note": null, "day": "friday", "extra": [1]}""",
            json => (json.Text("id"), json.Integer("load"), json.OptionalText("note"), json.OptionalChoice<DayOfWeek>("day")));

        Assert.Equal(("t1", 2, null, DayOfWeek.Friday), read);
    }

    [Fact]
    public void Every_fault_is_named_with_its_path_and_none_twice()
    {
        var faults = Faults(
            """{"load": 1.5, "x": 1e999, "on": "yes", "day": 3, "rows": [{"id": 4}, 5], "tags": "a"}""",
            json => (json.Integer("load"), json.Number("x"), json.Flag("on"), json.OptionalChoice<DateTimeKind>("day"),
                json.List("rows", row => row.Text("id")), json.OptionalTexts("tags"), json.Object("site", site => site.Text("name"))));

        Assert.Equal(
            [
                "load: must be a whole number, not 1.5",
                "x: must be a finite number, not 1e999",
                "on: must be true or false, not the text 'yes'",
                "day: must be one of unspecified, utc, local, not 3",
                "rows[0].id: must be text in double quotes, not 4",
                "rows[1]: must be an object in { }, not 5",
                "tags: must be a list in [ ], not the text 'a'",
                "site: is required",
            ],
            faults);
    }

    [Theory]
    [InlineData("", "JSON: is empty")]
    [InlineData("[]", "JSON: must be an object")]
    [InlineData("{\n\"id\": 1,}", "line 2, position 9: malformed JSON: a comma must not follow")]
    [InlineData("""{"id": "a", "Id": "b"}""", "Id: is given more than once")]
    [InlineData("""{"id": "a\u0000"}""", "id: must not contain a NUL")]
    [InlineData("""{"id": "\ud800"}""", "id: must not contain a NUL character or half of a surrogate pair")]
    [InlineData("""{"id": "a", "\ud800": 1}""", "?: a field's name")]
    public void Bad_JSON_is_refused_in_plain_words(string text, string expected) =>
        Assert.StartsWith(expected, Assert.Single(Faults(text, json => json.Text("id"))));

    [Fact]
    public void Depth_and_the_number_of_faults_are_bounded()
    {
        Assert.Contains("nested more than 32", Assert.Single(Faults(new string('[', 100_000), json => 0)));

        var many = $$"""{"rows": [{{string.Join(',', Enumerable.Repeat(1, 5000))}}]}""";
        Assert.Equal(1001, Faults(many, json => json.List("rows", row => 0)).Length);
    }

    [Theory]
    [InlineData("2030-01-31T14:30:00Z")]
    [InlineData("2030-01-31t14:30z")]
    [InlineData("2030-01-31 15:30:00.000000000+01:00")]
    [InlineData("2030-01-31T09:30:00-0500")]
    [InlineData("2030-01-31T16:30:00+02")]
    public void Times_come_back_in_UTC(string text)
    {
        var time = Read($$"""{"at": "{{text}}"}""", json => json.OptionalTime("at")).Value;

        Assert.Equal((new DateTime(2030, 1, 31, 14, 30, 0), TimeSpan.Zero), (time.DateTime, time.Offset));
    }

    [Theory]
    [InlineData("2030-01-31T14:30:00", "has no offset")]
    [InlineData("2030-02-30T14:30:00Z", "ISO 8601")]
    [InlineData("0001-01-01T00:00:00+14:00", "ISO 8601")]
    [InlineData("01/02/2030 14:30 +01:00", "ISO 8601")]
    public void Doubtful_times_are_refused(string text, string expected) =>
        Assert.Contains(expected, Assert.Single(Faults($$"""{"at": "{{text}}"}""", json => json.OptionalTime("at"))));

    [Fact]
    public void A_plus_sign_that_a_query_string_made_a_space_is_understood()
    {
        Assert.True(JsonFields.TryParseTime("2030-01-31T15:30:00 01:00", out var time));
        Assert.Equal(14, time.Hour);
        Assert.False(JsonFields.TryParseTime("2030-01-31 15:30", out _));
    }

    private static T Read<T>(string text, Func<JsonFields, T> read) => JsonFields.Read(Encoding.UTF8.GetBytes(text), read);

    private static string[] Faults<T>(string text, Func<JsonFields, T> read) =>
        [.. Assert.Throws<InvalidInputException>(() => Read(text, read)).Faults.Select(fault => fault.ToString())];
}
