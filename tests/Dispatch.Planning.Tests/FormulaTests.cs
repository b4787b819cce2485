using Dispatch.Planning.Blockages;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Tests;

public class FormulaTests
{
    [Theory]
    [InlineData(130, 30)]
    [InlineData(400, 300)]
    [InlineData(403, 10_000 + 9)]
    public void Cost_is_the_delay_until_the_deadline_and_then_a_penalty_plus_the_squared_lateness(double delivered, double cost) =>
        Assert.Equal(cost, new Delivery("t", 0, 1, 1, 0, EarliestSeconds: 100, DeadlineSeconds: 400).Cost(delivered));

    [Fact]
    public void Being_late_never_pays_however_distant_the_deadline()
    {
        var tomorrow = new Delivery("t", 0, 1, 1, 0, 0, DeadlineSeconds: 86_400);

        Assert.True(tomorrow.Cost(86_401) > tomorrow.Cost(86_400));
    }

    // With means of 300 and 100, λ/(λ+μ) = 1/4 and λ+μ = 1/75, so after 75 s e^-1 = 0.36788 of the sighting is left.
    [Theory]
    [InlineData(true, 0, 1)]
    [InlineData(false, 0, 0)]
    [InlineData(true, 75, 0.25 + (0.75 * 0.36788))]
    [InlineData(false, 75, 0.25 * (1 - 0.36788))]
    [InlineData(true, 1e6, 0.25)]
    public void A_sighting_fades_toward_the_long_run_share(bool blocked, double elapsed, double probability)
    {
        var belief = TestSite.Seen(blocked, at: 50, meanBlocked: 100, meanFree: 300);

        Assert.Equal(probability, belief.BlockedProbability(50 + elapsed), 1e-5);
        Assert.Equal(100 * probability, belief.ExpectedWaitSeconds(50 + elapsed), 1e-3);
    }

    [Fact]
    public void A_zone_never_seen_has_its_long_run_share() => Assert.Equal(0.25, new ZoneBelief(new(300, 100)).BlockedProbability(0));
}
