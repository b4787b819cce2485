namespace Dispatch.Planning.LifeCycle;

/// <summary>
/// Refuses a request that is well formed, but that the present state does not allow, such as cancelling a delivered task.
/// </summary>
public sealed class WrongStateException(IReadOnlyList<InputFault> conflicts) : Exception(string.Join('\n', conflicts))
{
    public WrongStateException(string field, string cause)
        : this([new InputFault(field, cause)])
    {
    }

    public IReadOnlyList<InputFault> Conflicts => conflicts;
}
