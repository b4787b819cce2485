using Dispatch.Planning;
using Dispatch.Service.Http;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Requests;

/// <summary>Tells a request that cannot be read, which gets 400, from one that is read and then refused, which gets 422.</summary>
internal static class Malformed
{
    /// <exception cref="RefusalException">The reading has found faults.</exception>
    public static T ReadOrRefuse<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidInputException malformed)
        {
            throw new RefusalException(StatusCodes.Status400BadRequest, malformed.Faults);
        }
    }
}
