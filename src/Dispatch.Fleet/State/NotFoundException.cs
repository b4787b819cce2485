using Dispatch.Planning;

namespace Dispatch.Fleet.State;

/// <summary>The thing that a request is about does not exist.</summary>
internal sealed class NotFoundException(string field, string cause) : Exception($"{field}: {cause}")
{
    public InputFault Fault { get; } = new(field, cause);
}
