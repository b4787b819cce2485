namespace Dispatch.EndToEnd.Tests.Fleet;

/// <summary>A pharmacy, a hall and, behind a door, a ward.</summary>
internal static class Corridor
{
    public static readonly object Site = new
    {
        name = "corridor",
        nodes = new[] { "pharmacy", "hall", "ward" }.Select((id, index) => new { id, floor = "1", x = 10 * index, y = 0 }),
        edges = new[]
        {
            new { id = "e1", from = "pharmacy", to = "hall", travelSeconds = 10 },
            new { id = "e2", from = "hall", to = "ward", travelSeconds = 10 },
        },
        zones = new[] { new { id = "door", edges = new[] { "e2" }, meanFreeSeconds = 90_000, meanBlockedSeconds = 10_000 } },
    };
}
