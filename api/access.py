"""Which role a route needs. `api.gate` has already turned away requests with no token."""

from collections.abc import Awaitable, Callable
from typing import Annotated

from fastapi import Depends, HTTPException, Request
from fastapi.security import HTTPBearer

from api.tokens import RIGHTS, Right, Token

_described_in_openapi = Depends(HTTPBearer(auto_error=False))


def require(token: Token, right: Right) -> None:
    if not token.may(right):
        roles = " or ".join(role for role, rights in RIGHTS.items() if right in rights)
        raise HTTPException(403, f"A {token.role} token may not do this. It takes {roles}.")


async def _holder(request: Request, _: Annotated[object, _described_in_openapi]) -> Token:
    token: Token = request.state.token
    return token


Anyone = Annotated[Token, Depends(_holder)]


def _with_right(right: Right) -> Callable[[Token], Awaitable[Token]]:
    async def holder(token: Anyone) -> Token:
        require(token, right)
        return token

    return holder


Viewer = Annotated[Token, Depends(_with_right("view"))]
Actor = Annotated[Token, Depends(_with_right("act"))]
Uploader = Annotated[Token, Depends(_with_right("upload"))]
Admin = Annotated[Token, Depends(_with_right("manage"))]
