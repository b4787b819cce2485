using Dispatch.Formats.Sites;
using Dispatch.Planning;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Tours;

namespace Dispatch.Formats.Scenarios;

/// <summary>The scenario file format.</summary>
public static class ScenarioJson
{
    public const int MostBytes = 256 * ByteSize.Megabyte;

    /// <exception cref="InvalidInputException">The file cannot be read, or is not a valid scenario. The message names the file.</exception>
    public static Scenario ReadFile(string path) => InputFile.Read(path, MostBytes, Read);

    /// <exception cref="InvalidInputException">The bytes are not a valid scenario.</exception>
    public static Scenario Read(ReadOnlyMemory<byte> bytes) => JsonFields.Read(bytes, ReadScenario);

    /// <summary>Writes one item a line, as in a site file.</summary>
    public static string Write(Scenario scenario)
    {
        var robots = scenario.Robots.Select(robot => new
        {
            robot.Id,
            robot.Node,
            robot.Capacity,
            SpeedFactor = OmitIfDefault(robot.SpeedFactor, defaultValue: 1),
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
            Priority = OmitIfRoutine(task.Priority),
            task.ReadyAt,
            LoadSeconds = OmitIfDefault(task.LoadSeconds, defaultValue: 0),
            UnloadSeconds = OmitIfDefault(task.UnloadSeconds, defaultValue: 0),
        });
        return JsonLayout.Document(
        [
            JsonLayout.DocumentMember("site", SiteJson.Write(scenario.Site)),
            JsonLayout.ListMember("robots", robots),
            JsonLayout.ListMember("tasks", tasks),
            JsonLayout.ListMember("blockages", scenario.Blockages),
            .. OptionalMembers(scenario),
        ]);
    }

    private static IEnumerable<string> OptionalMembers(Scenario scenario)
    {
        if (scenario.StartsAt != Scenario.DefaultStart)
        {
            yield return JsonLayout.ValueMember("startsAt", scenario.StartsAt);
        }

        if (scenario.Sensors.Count > 0)
        {
            yield return JsonLayout.ValueMember("sensors", scenario.Sensors);
        }

        if (scenario.Closures.Count > 0)
        {
            yield return JsonLayout.ListMember("closures", scenario.Closures);
        }

        if (scenario.HoldUps.Count > 0)
        {
            yield return JsonLayout.ListMember("holdUps", scenario.HoldUps);
        }
    }

    private static double? OmitIfDefault(double value, double defaultValue) => value == defaultValue ? null : value;

    private static string? OmitIfRoutine(Priority priority) => priority == Priority.Routine ? null : priority.ToString().ToLowerInvariant();

    private static Scenario ReadScenario(JsonFields fields)
    {
        // The defaults are checked here, so that a bad default is one fault and not a fault of every task.
        var defaultLoadSeconds = ReadHandlingSeconds(fields, "loadSeconds") ?? 0;
        var defaultUnloadSeconds = ReadHandlingSeconds(fields, "unloadSeconds") ?? 0;
        var scenario = new Scenario(
            fields.Object("site", SiteJson.Read),
            fields.List("robots", ReadRobot),
            fields.List("tasks", task => ReadTask(task, defaultLoadSeconds, defaultUnloadSeconds)),
            fields.OptionalList("blockages", ReadBlockage))
        {
            StartsAt = fields.OptionalTime("startsAt") ?? Scenario.DefaultStart,
            Sensors = fields.OptionalTexts("sensors"),
            Closures = fields.OptionalList("closures", ReadClosure),
            HoldUps = fields.OptionalList("holdUps", ReadHoldUp),
        };
        fields.AllowLookalikesOf("startsAt", "sensors", "closures", "holdUps");
        ScenarioRules.Check(scenario, fields);
        return scenario;
    }

    private static ScenarioRobot ReadRobot(JsonFields robot)
    {
        var id = robot.Text("id");
        var node = robot.Text("node");
        var capacity = robot.Integer("capacity");
        var speedFactor = robot.OptionalNumber("speedFactor") ?? 1;
        return new ScenarioRobot(id, node, capacity, speedFactor) { Battery = ReadBattery(robot) };
    }

    private static ScenarioBattery? ReadBattery(JsonFields robot)
    {
        var percent = ReadInRange(robot, "batteryPercent", min: 0, max: 100);
        var rates = ReadBatteryRates(robot);
        if (percent is not null)
        {
            return new ScenarioBattery(percent.Value, rates);
        }

        if (rates != BatteryRates.Assumed)
        {
            robot.Fault("batteryPercent", "is required where a battery's rates are given");
        }

        return null;
    }

    private static BatteryRates ReadBatteryRates(JsonFields robot)
    {
        const double MaxRate = BatteryRates.MostPercentPerHour;
        var driving = ReadInRange(robot, "drivingPercentPerHour", min: 0, MaxRate);
        var standing = ReadInRange(robot, "standingPercentPerHour", min: 0, MaxRate);
        var charging = ReadInRange(robot, "chargingPercentPerHour", BatteryRates.LeastPercentPerHour, MaxRate);
        return new BatteryRates(
            driving ?? BatteryRates.Assumed.DrivingPercentPerHour,
            standing ?? BatteryRates.Assumed.StandingPercentPerHour,
            charging ?? BatteryRates.Assumed.ChargingPercentPerHour);
    }

    private static ScenarioTask ReadTask(JsonFields task, double defaultLoadSeconds, double defaultUnloadSeconds) => new(
        task.Text("id"),
        task.Text("pickup"),
        task.Text("dropoff"),
        task.Number("release"),
        task.OptionalNumber("deadline"),
        task.OptionalInteger("load") ?? 1,
        task.OptionalChoice<Priority>("priority") ?? Priority.Routine,
        task.OptionalNumber("readyAt"),
        ReadHandlingSeconds(task, "loadSeconds") ?? defaultLoadSeconds,
        ReadHandlingSeconds(task, "unloadSeconds") ?? defaultUnloadSeconds);

    private static Blockage ReadBlockage(JsonFields blockage) =>
        new(blockage.Text("zone"), blockage.Number("from"), blockage.Number("until"));

    private static ScenarioClosure ReadClosure(JsonFields closure) =>
        new(closure.OptionalText("zone"), closure.OptionalText("edge"), closure.Number("from"), closure.Number("until"));

    private static HoldUp ReadHoldUp(JsonFields holdUp) => new(holdUp.Text("robot"), holdUp.Number("from"), holdUp.Number("until"));

    private static double? ReadHandlingSeconds(JsonFields fields, string name) =>
        ReadInRange(fields, name, min: 0, Limits.MostHandlingSeconds);

    private static double? ReadInRange(JsonFields fields, string name, double min, double max)
    {
        if (fields.OptionalNumber(name) is not { } number)
        {
            return null;
        }

        if (ScenarioRules.RangeFault(number, min, max) is { } cause)
        {
            fields.Fault(name, cause);
        }

        return number;
    }
}
