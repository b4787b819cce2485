using System.CommandLine;
using System.Globalization;
using Dispatch.Planning;
using Dispatch.Planning.Charging;
using static System.FormattableString;

namespace Dispatch.Cli.Options;

/// <summary>The options that give a simulated fleet batteries.</summary>
internal sealed class BatteryOptions
{
    private static readonly BatteryRates Defaults = BatteryRates.Assumed;
    private static readonly string DefaultsText =
        Invariant($"{Defaults.DrivingPercentPerHour}/{Defaults.StandingPercentPerHour}/{Defaults.ChargingPercentPerHour}");

    private readonly Option<bool> batteries = new("--batteries") { Description = "Robots have batteries. The site needs a charger." };
    private readonly Option<string> rates = new("--battery-rates")
    {
        Description = $"Batteries with these rates, in per cent an hour. {DefaultsText} by default.",
        HelpName = "DRIVING/STANDING/CHARGING",
    };

    public void AddTo(Command command)
    {
        command.Add(batteries);
        command.Add(rates);
    }

    /// <returns>Null if robots are to have no batteries.</returns>
    public BatteryRates? Read(ParseResult given)
    {
        if (given.GetValue(rates) is { } text)
        {
            return ParseRates(text);
        }

        return given.GetValue(batteries) ? Defaults : null;
    }

    private static bool TryParseRate(string text, double minRate, out double rate)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out rate);
        return isNumber && rate >= minRate && rate <= BatteryRates.MostPercentPerHour;
    }

    private BatteryRates ParseRates(string text)
    {
        var parts = text.Split('/');
        if (parts.Length == 3
            && TryParseRate(parts[0], minRate: 0, out var driving)
            && TryParseRate(parts[1], minRate: 0, out var standing)
            && TryParseRate(parts[2], BatteryRates.LeastPercentPerHour, out var charging))
        {
            return new BatteryRates(driving, standing, charging);
        }

        throw new InvalidInputException(
            rates.Name,
            $"must be per cent an hour driving, standing and charging, such as {DefaultsText}, not {Printable.Quote(text)}");
    }
}
