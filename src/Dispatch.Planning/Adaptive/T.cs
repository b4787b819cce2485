namespace Dispatch.Planning.Adaptive;
#pragma warning disable
public static class T
{
    public static double Late = 3000, Lateness = 5, Square = 0.01, Drive = 0.3, Theta = 0.5, Rho = 0.1, Switch = 3, Look = 15, Cap = 0.5, Keep = 3, Alt = 1,
        IdleWait = 2, IdleMove = 0.15, Watch = 15, WatchFree = 0, IdleKeep = 1, Convex = 0, Busy = 1, Hedge = 0, Bold = 0.2, Careful = 4, Gain = 1, X = 0, Y = 0, Z = 0;
}
