namespace Dispatch.Planning.LifeCycle;

/// <summary>A well-formed request that the present state of things does not allow.</summary>
public sealed class WrongStateException(IReadOnlyList<InputFault> conflicts) : Exception(string.Join('\n', conflicts))
{
    public WrongStateException(string field, string cause)
        : this([new InputFault(field, cause)])
    {
    }

    public IReadOnlyList<InputFault> Conflicts => conflicts;
}
