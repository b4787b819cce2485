namespace Dispatch.Simulation.Dispatchers;

/// <summary>The things that a simulated robot can be told to do.</summary>
internal enum InstructionKind
{
    Stand,
    Drive,
    PickUp,
    DropOff,
    Charge,
}

/// <summary>The one thing that a standing robot is to do next.</summary>
/// <param name="Edge">The edge to drive along.</param>
/// <param name="Task">The task to pick up or drop off.</param>
internal readonly record struct Instruction(InstructionKind Kind, int Edge = 0, string? Task = null)
{
    public static Instruction Stand => new(InstructionKind.Stand);

    public static Instruction Charge => new(InstructionKind.Charge);

    public static Instruction Drive(int edge) => new(InstructionKind.Drive, Edge: edge);

    public static Instruction HandOver(string task, bool isPickup) =>
        new(isPickup ? InstructionKind.PickUp : InstructionKind.DropOff, Task: task);
}
