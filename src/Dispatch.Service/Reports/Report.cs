namespace Dispatch.Service.Reports;

/// <param name="Periods">Twelve equal ones, oldest first.</param>
/// <param name="Zones">The dearest first.</param>
internal sealed record Report(IReadOnlyList<Period> Periods, IReadOnlyList<RobotUse> Robots, IReadOnlyList<ZoneCost> Zones);
