"""Reviews of recordings and stored incidents."""

from fastapi import APIRouter

router = APIRouter(tags=["review"])
