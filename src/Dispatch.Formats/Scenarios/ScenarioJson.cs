using Dispatch.Formats.Sites;
using Dispatch.Planning;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Tours;

namespace Dispatch.Formats.Scenarios;

/// <summary>The scenario file format.</summary>
public static class ScenarioJson
{
    public const int MostBytes = 256 << 20;

    /// <exception cref="InvalidInputException">The file cannot be read, or is not a valid scenario. The message names it.</exception>
    public static Scenario ReadFile(string path) => InputFile.Read(path, MostBytes, Read);

    /// <exception cref="InvalidInputException">The bytes are not a valid scenario.</exception>
    public static Scenario Read(ReadOnlyMemory<byte> bytes) => JsonFields.Read(bytes, Read);

    /// <summary>One item a line, as in a site file.</summary>
    public static string Write(Scenario scenario)
    {
        var robots = scenario.Robots.Select(robot => new
        {
            robot.Id,
            robot.Node,
            robot.Capacity,
            SpeedFactor = Unless(1, robot.SpeedFactor),
            BatteryPercent = robot.Battery?.Percent,
            robot.Battery?.Rates.DrivingPercentPerHour,
            robot.Battery?.Rates.StandingPercentPerHour,
            robot.Battery?.Rates.ChargingPercentPerHour,
        });
        var tasks = scenario.Tasks.Select(task => new
        {
            task.Id,
            task.Pickup,
            task.Dropoff,
            task.Release,
            task.Deadline,
            task.Load,
            Priority = task.Priority == Priority.Routine ? null : task.Priority.ToString().ToLowerInvariant(),
            task.ReadyAt,
            LoadSeconds = Unless(0, task.LoadSeconds),
            UnloadSeconds = Unless(0, task.UnloadSeconds),
        });
        string[] members =
        [
            $"\"site\": {SiteJson.Write(scenario.Site).TrimEnd().Replace("\n", "\n  ", StringComparison.Ordinal)}",
            SiteJson.Lines("robots", robots.ToList()),
            SiteJson.Lines("tasks", tasks.ToList()),
            SiteJson.Lines("blockages", scenario.Blockages),
        ];
        return $"{{\n  {string.Join(",\n  ", members)}\n}}\n";
    }

    private static double? Unless(double usual, double value) => value == usual ? null : value;

    private static Scenario Read(JsonFields fields)
    {
        var (loadSeconds, unloadSeconds) = (ReadHandling(fields, "loadSeconds", 0), ReadHandling(fields, "unloadSeconds", 0));
        var scenario = new Scenario(
            fields.Object("site", SiteJson.Read),
            fields.List("robots", ReadRobot),
            fields.List("tasks", task => ReadTask(task, loadSeconds, unloadSeconds)),
            fields.OptionalList("blockages", ReadBlockage));
        ScenarioRules.Check(scenario, fields);
        return scenario;
    }

    private static ScenarioRobot ReadRobot(JsonFields robot) =>
        new(robot.Text("id"), robot.Text("node"), robot.Integer("capacity"), robot.OptionalNumber("speedFactor") ?? 1)
        {
            Battery = ReadBattery(robot),
        };

    private static ScenarioBattery? ReadBattery(JsonFields robot)
    {
        var percent = ReadWithin(robot, "batteryPercent", 0, 100);
        var rates = new BatteryRates(
            Rate("drivingPercentPerHour", 0) ?? BatteryRates.Assumed.DrivingPercentPerHour,
            Rate("standingPercentPerHour", 0) ?? BatteryRates.Assumed.StandingPercentPerHour,
            Rate("chargingPercentPerHour", BatteryRates.LeastPercentPerHour) ?? BatteryRates.Assumed.ChargingPercentPerHour);
        if (percent is null && rates != BatteryRates.Assumed)
        {
            robot.Fault("batteryPercent", "is required where a battery's rates are given");
        }

        return percent is { } start ? new(start, rates) : null;

        double? Rate(string name, double least) => ReadWithin(robot, name, least, BatteryRates.MostPercentPerHour);
    }

    private static ScenarioTask ReadTask(JsonFields task, double loadSeconds, double unloadSeconds) => new(
        task.Text("id"),
        task.Text("pickup"),
        task.Text("dropoff"),
        task.Number("release"),
        task.OptionalNumber("deadline"),
        task.OptionalInteger("load") ?? 1,
        task.OptionalChoice<Priority>("priority") ?? Priority.Routine,
        task.OptionalNumber("readyAt"),
        ReadHandling(task, "loadSeconds", loadSeconds),
        ReadHandling(task, "unloadSeconds", unloadSeconds));

    /// <summary>Checked where it is written, so that a bad default is one fault and not one for each task.</summary>
    private static double ReadHandling(JsonFields fields, string name, double fallback) =>
        ReadWithin(fields, name, 0, Limits.MostHandlingSeconds) ?? fallback;

    private static double? ReadWithin(JsonFields fields, string name, double least, double most)
    {
        var number = fields.OptionalNumber(name);
        if (number is { } stated && ScenarioRules.RangeFault(stated, least, most) is { } cause)
        {
            fields.Fault(name, cause);
        }

        return number;
    }

    private static Blockage ReadBlockage(JsonFields blockage) =>
        new(blockage.Text("zone"), blockage.Number("from"), blockage.Number("until"));
}
