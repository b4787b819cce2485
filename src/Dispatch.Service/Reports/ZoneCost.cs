namespace Dispatch.Service.Reports;

/// <param name="WaitedMinutes">That robots stood waiting for it. Detours are not counted.</param>
internal sealed record ZoneCost(string Zone, int Waits, double WaitedMinutes);
