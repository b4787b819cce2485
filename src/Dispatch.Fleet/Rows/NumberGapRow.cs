namespace Dispatch.Fleet.Rows;

/// <summary>Numbers that this database has skipped. Whoever quotes one of them got it from commits that have since been lost.</summary>
/// <param name="After">The last number before the gap.</param>
/// <param name="Before">The first position after the gap.</param>
internal sealed record NumberGapRow(long After, long Before) : Row
{
    public bool Holds(long number) => After < number && number < Before;

    public override object Key() => After;
}
