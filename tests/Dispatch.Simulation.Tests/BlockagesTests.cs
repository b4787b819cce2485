using Dispatch.Planning.Sites;
using Dispatch.Simulation.World;

namespace Dispatch.Simulation.Tests;

public class BlockagesTests
{
    private const int EndSeconds = 100;

    private static readonly SiteGraph OneZone = new(
        new Site("door", [new("a", "1", 0, 0, []), new("b", "1", 0, 0, [])], [new("ab", "a", "b", 1)], [new("door", ["ab"])]));

    [Fact]
    public void A_zone_is_blocked_whenever_any_of_its_spans_says_so_in_whatever_order_they_come()
    {
        for (var seed = 1; seed <= 200; seed++)
        {
            var random = new Random(seed);
            var blockages = new Blockages(OneZone);
            var isBlocked = new bool[2 * EndSeconds];
            for (var now = 0; now < EndSeconds; now++)
            {
                blockages.AdvanceTo(now);
                if (random.Next(8) == 0)
                {
                    var from = now + random.Next(30);
                    var seconds = random.Next(12);
                    blockages.Add(0, from, from + seconds);
                    Array.Fill(isBlocked, true, from, seconds);
                }

                var nextChange = Array.IndexOf(isBlocked, !isBlocked[now], now);
                Assert.Equal(isBlocked[now], blockages.IsBlocked(0));
                Assert.Equal(nextChange < 0 ? double.PositiveInfinity : nextChange, blockages.NextChangeSeconds(0));
            }
        }
    }
}
