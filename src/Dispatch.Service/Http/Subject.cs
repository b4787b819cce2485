namespace Dispatch.Service.Http;

/// <summary>What the <c>{id}</c> in a route names.</summary>
/// <param name="Name">The property that holds the id in the log.</param>
/// <param name="ExampleId">The id that Swagger UI fills in.</param>
internal sealed record Subject(string Name, string ExampleId)
{
    public static Subject Task { get; } = new("Task", "sample-1");

    public static Subject Robot { get; } = new("Robot", "robot-1");

    public static Subject Vehicle { get; } = new("Robot", "vehicle-1");

    public static Subject Zone { get; } = new("Zone", "lift-west");
}
