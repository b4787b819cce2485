namespace Dispatch.Service.Tests.Faults;

/// <summary>The service has broken a promise.</summary>
internal sealed class ViolationException(string message) : Exception(message)
{
    public static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new ViolationException(otherwise);
        }
    }
}
