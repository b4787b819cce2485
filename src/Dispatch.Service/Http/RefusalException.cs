using Dispatch.Planning;

namespace Dispatch.Service.Http;

/// <summary>A refusal that knows its HTTP status.</summary>
internal class RefusalException(int status, IReadOnlyList<InputFault> faults) : Exception(string.Join('\n', faults))
{
    public int Status => status;

    public IReadOnlyList<InputFault> Faults => faults;
}
