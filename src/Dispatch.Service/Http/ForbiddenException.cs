using Dispatch.Planning;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Http;

/// <summary>The caller is known, but may not do this.</summary>
internal sealed class ForbiddenException(string field, string cause)
    : RefusalException(StatusCodes.Status403Forbidden, [new InputFault(field, cause)]);
