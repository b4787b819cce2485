namespace Dispatch.Service.Http;

/// <summary>The kind of thing that the <c>{id}</c> in an HTTP route's path names, such as a task or a robot.</summary>
/// <param name="Name">The property that holds the id in the log.</param>
/// <param name="ExampleId">The id that Swagger UI fills in.</param>
internal sealed record PathIdKind(string Name, string ExampleId)
{
    public static PathIdKind Task { get; } = new("Task", "sample-1");

    public static PathIdKind Robot { get; } = new("Robot", "robot-1");

    public static PathIdKind Vehicle { get; } = new("Robot", "vehicle-1");

    public static PathIdKind Zone { get; } = new("Zone", "lift-west");
}
