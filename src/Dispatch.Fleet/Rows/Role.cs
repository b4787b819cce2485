namespace Dispatch.Fleet.Rows;

/// <summary>What kind of caller a key or a token stands for. Each HTTP route lists the roles that may call it.</summary>
internal enum Role
{
    Admin,
    Staff,
    Viewer,
    Ward,
    Robot,
    Sensor,
}
