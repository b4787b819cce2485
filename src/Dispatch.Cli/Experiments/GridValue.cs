using System.Globalization;
using Dispatch.Cli.Options;
using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;

namespace Dispatch.Cli.Experiments;

/// <summary>What a user gave for one of the <see cref="GridOptions"/>. A read that fails throws, and names the option.</summary>
internal sealed record GridValue(string Option, string Text)
{
    /// <summary>Reads a list with commas between the items. An item that repeats counts once.</summary>
    public IReadOnlyList<T> AsList<T>(Func<GridValue, T> readItem)
    {
        var items = Text.Split(',', StringSplitOptions.TrimEntries).Select(item => new GridValue(Option, item));
        return [.. items.Select(readItem).Distinct()];
    }

    public int AsCount(int max)
    {
        if (int.TryParse(Text, CultureInfo.InvariantCulture, out var count) && count >= 1 && count <= max)
        {
            return count;
        }

        throw MustBe($"a whole number from 1 to {max}");
    }

    public double AsNumber(double min, double max)
    {
        if (double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && number >= min && number <= max)
        {
            return number;
        }

        throw MustBe($"a number from {min} to {max}");
    }

    public double AsPercent() => new GridValue(Option, Text.TrimEnd('%')).AsNumber(min: 0, max: 100);

    public ZoneRates AsRates()
    {
        var parts = Text.Split('/');
        if (parts.Length != 2)
        {
            throw MustBe("mean seconds free and blocked, such as 700/200");
        }

        var freeSeconds = new GridValue(Option, parts[0]).AsNumber(SiteRules.LeastMeanSeconds, SiteRules.MostMeanFreeSeconds);
        var blockedSeconds = new GridValue(Option, parts[1]).AsNumber(SiteRules.LeastMeanSeconds, SiteRules.MostMeanBlockedSeconds);
        return new ZoneRates(freeSeconds, blockedSeconds);
    }

    public Policy AsPolicy()
    {
        if (Policies.ByName.TryGetValue(Text, out var policy))
        {
            return policy;
        }

        throw new InvalidInputException(Option, $"{Printable.Quote(Text)} is not one of {PolicyOption.PolicyNames}");
    }

    private InvalidInputException MustBe(string expected) => new(Option, $"must be {expected}, not {Printable.Quote(Text)}");
}
