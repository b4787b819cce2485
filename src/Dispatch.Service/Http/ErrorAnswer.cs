using System.Text.Json;
using System.Text.RegularExpressions;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Service.Callers;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Http;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Dispatch.Service.Http;

/// <summary>The status and the faults that an exception is answered with.</summary>
internal sealed partial record ErrorAnswer(int Status, IReadOnlyList<InputFault> Faults)
{
    private static readonly InputFault Unexpected = new("service", "failed unexpectedly; its log has the cause");

    public static ErrorAnswer To(Exception failure) => failure switch
    {
        RefusalException refusal => new(refusal.Status, refusal.Faults),
        NotFoundException missing => new(Status404NotFound, [missing.Fault]),
        RevokedKeyException => new(Status401Unauthorized, [RevokedKeyException.Fault]),
        InvalidInputException invalid => new(Status422UnprocessableEntity, invalid.Faults),
        WrongStateException wrongState => new(Status409Conflict, wrongState.Conflicts),
        BadHttpRequestException badRequest => new(badRequest.StatusCode, [FaultOf(badRequest)]),
        _ when Database.IsFailure(failure) => new(Status503ServiceUnavailable, [new InputFault("database", CauseOfOutage(failure))]),
        _ => new(Status500InternalServerError, [Unexpected]),
    };

    /// <summary>A commit may land and its answer be lost, so nothing here says that a write was not stored.</summary>
    private static string CauseOfOutage(Exception failure)
    {
        if (DatabaseErrors.IsDiskFull(failure))
        {
            return "has a full disk: send the request again once there is room";
        }

        if (failure is UnconfirmedCommitException)
        {
            return "is waiting for its synchronous standby, so the write is not safe yet: send the request again shortly";
        }

        return "is not answering: send the request again shortly, since a write may or may not have been stored";
    }

    private static InputFault FaultOf(BadHttpRequestException badRequest)
    {
        // ASP.NET says which query parameter it could not convert only in the text of its message.
        var parameter = UnboundParameter().Match(badRequest.Message);
        if (!parameter.Success)
        {
            return new InputFault("body", badRequest.Message);
        }

        var name = JsonNamingPolicy.CamelCase.ConvertName(parameter.Groups["name"].Value);
        var cause = parameter.Groups["type"].Value switch
        {
            "bool" => "must be true or false",
            "int" or "long" => "must be a whole number",
            _ => "must be a number",
        };
        return new InputFault(name, cause);
    }

    [GeneratedRegex("""^Failed to bind parameter "(Nullable<)?(?<type>\w+)>? (?<name>\w+)" """)]
    private static partial Regex UnboundParameter();
}
