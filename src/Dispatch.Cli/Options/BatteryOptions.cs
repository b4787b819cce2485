using System.CommandLine;
using System.Globalization;
using Dispatch.Planning;
using Dispatch.Planning.Charging;
using static System.FormattableString;

namespace Dispatch.Cli.Simulate;

/// <summary>The options that give a simulated fleet batteries.</summary>
internal sealed class BatteryOptions
{
    private static readonly BatteryRates Usual = BatteryRates.Assumed;
    private static readonly string UsualText =
        Invariant($"{Usual.DrivingPercentPerHour}/{Usual.StandingPercentPerHour}/{Usual.ChargingPercentPerHour}");

    private readonly Option<bool> batteries = new("--batteries") { Description = "Robots have batteries. The site needs a charger." };
    private readonly Option<string> rates = new("--battery-rates")
    {
        Description = $"Batteries with these rates, in per cent an hour. {UsualText} by default.",
        HelpName = "DRIVING/STANDING/CHARGING",
    };

    public void AddTo(Command command)
    {
        command.Add(batteries);
        command.Add(rates);
    }

    /// <returns>Null if robots are to have none.</returns>
    public BatteryRates? Read(ParseResult given) => given.GetValue(rates) switch
    {
        null => given.GetValue(batteries) ? Usual : null,
        var text when Array.ConvertAll(text.Split('/'), Rate) is [{ } driving, { } standing, { } charging]
            && charging >= BatteryRates.LeastPercentPerHour => new BatteryRates(driving, standing, charging),
        var text => throw new InvalidInputException(
            rates.Name, $"must be per cent an hour driving, standing and charging, such as {UsualText}, not {Printable.Quote(text)}"),
    };

    private static double? Rate(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var rate)
        && rate is >= 0 and <= BatteryRates.MostPercentPerHour
            ? rate
            : null;
}
