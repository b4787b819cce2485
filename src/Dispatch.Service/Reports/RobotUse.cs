namespace Dispatch.Service.Reports;

/// <param name="CarryingShare">The share of the time in which it carried a load that has been delivered, from 0 to 1.</param>
internal sealed record RobotUse(string Robot, int Delivered, double CarryingShare);
