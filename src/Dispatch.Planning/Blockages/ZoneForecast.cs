namespace Dispatch.Planning.Blockages;

/// <summary>One kind of blockage that a zone may be under at some moment.</summary>
/// <param name="MeanSeconds">How much longer such a blockage lasts from that moment, on average.</param>
public readonly record struct BlockageOdds(double Probability, double MeanSeconds);

/// <summary>What a robot will meet at a zone at some moment: a brief blockage, a lasting one, or neither.</summary>
public readonly record struct ZoneForecast(BlockageOdds Brief, BlockageOdds Lasting = default)
{
    public double BlockedProbability => Brief.Probability + Lasting.Probability;

    public double ExpectedWaitSeconds => (Brief.Probability * Brief.MeanSeconds) + (Lasting.Probability * Lasting.MeanSeconds);
}
