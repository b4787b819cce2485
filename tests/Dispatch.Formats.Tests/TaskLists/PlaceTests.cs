using Dispatch.Planning.Sites;
using static Dispatch.Formats.Tests.TaskLists.Lists;

namespace Dispatch.Formats.Tests.TaskLists;

public class PlaceTests
{
    private static readonly SiteGraph Graph = Star("hub", "Room 1-12", "Lab 1", "ward-1n5", "Store -2", "Bay 3", "Bay -3", "Café");

    [Theory]
    [InlineData("room 1 12", "Room 1-12")]
    [InlineData("ROOM1_12", "Room 1-12")]
    [InlineData("Room 1 - 12", "Room 1-12")]
    [InlineData("lab-1", "Lab 1")]
    [InlineData("Lab - 1", "Lab 1")]
    [InlineData("Lab1", "Lab 1")]
    [InlineData("Ward 1 N 5", "ward-1n5")]
    [InlineData("store  -2", "Store -2")]
    [InlineData("bay -3", "Bay -3")]
    [InlineData("cafe\u0301\u200B", "Café")]
    public void A_harmless_spelling_is_the_place(string written, string id) =>
        Assert.Equal(id, Read($"from;to\nhub;{written}", graph: Graph).Only().Dropoff);

    [Theory]
    [InlineData("Room 11-2", "Room 1-12")]
    [InlineData("Room 112", "Room 1-12")]
    [InlineData("Room 1.12", "Room 1-12")]
    [InlineData("Lab -1", "Lab 1")]
    [InlineData("Lab 01", "Lab 1")]
    [InlineData("Store 2", "Store -2")]
    [InlineData("Bay-3", "Bay -3")]
    [InlineData("wrad-1n5", "ward-1n5")]
    public void A_near_miss_is_suggested(string written, string id) =>
        Faults($"from;to\nhub;{written}", graph: Graph).AreOnly("row 2, dropoff", $"'{id}'");

    [Fact]
    public void Nothing_is_suggested_for_a_name_like_no_other() =>
        Assert.Equal("there is no place 'mortuary'", Assert.Single(Faults("from;to\nhub;mortuary", graph: Graph)).Cause);

    [Fact]
    public void The_search_for_suggestions_stops_on_a_large_site()
    {
        var graph = Star(["hub", .. Enumerable.Range(0, 20_000).Select(i => $"corridor-{i:00000}")]);
        var rows = Enumerable.Range(0, 2000).Select(i => $"hub;coridor-{i:00000}\n");
        var faults = Faults("from;to\n" + string.Concat(rows), graph: graph);

        Assert.Contains("did you mean 'corridor-00000'?", faults[0].Cause);
        Assert.InRange(faults.Count(fault => fault.Cause.Contains("did you mean", StringComparison.Ordinal)), 10, 100);
    }
}
