using Dispatch.Fleet.Changes;

namespace Dispatch.Service.Access;

/// <summary>What a key or a token has turned out to be: a caller, or else null and why it is not valid.</summary>
internal readonly record struct Admission(Caller? Caller, string RefusalCause)
{
    public static Admission Of(Caller caller) => new(caller, RefusalCause: "");

    public static Admission Refused(string cause) => new(Caller: null, cause);
}
