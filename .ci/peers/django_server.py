"""Serves books with Django REST Framework, in a table of their own for each of its paginations.

Usage: django_server.py PORT DATABASE_FILE
"""
import sys

import django
from django.conf import settings

port, database = sys.argv[1:]
settings.configure(
    ALLOWED_HOSTS=["127.0.0.1"],
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": database}},
    DEFAULT_AUTO_FIELD="django.db.models.AutoField",
    MIDDLEWARE=["django.middleware.common.CommonMiddleware"],
    REST_FRAMEWORK={
        "DEFAULT_AUTHENTICATION_CLASSES": [],
        "DEFAULT_FILTER_BACKENDS": ["rest_framework.filters.OrderingFilter"],
        "PAGE_SIZE": 10,
        "UNAUTHENTICATED_USER": None,
    },
    ROOT_URLCONF=__name__,
    SECRET_KEY="only for tests",
)
django.setup()

# These modules read the settings when they are imported.
from django.core.servers.basehttp import WSGIRequestHandler, run
from django.core.wsgi import get_wsgi_application
from django.db import connection, models
from django.db.backends.signals import connection_created
from django.dispatch import receiver
from rest_framework import pagination, routers, serializers, viewsets


@receiver(connection_created)
def skip_fsync(connection, **_):
    connection.cursor().execute("PRAGMA synchronous = OFF")


def books(name, paging):
    class Book(models.Model):
        title = models.CharField(max_length=40)
        pages = models.IntegerField(default=0)
        lent = models.BooleanField(default=False)

        class Meta:
            app_label = name

    class BookSerializer(serializers.ModelSerializer):
        class Meta:
            model = Book
            fields = "__all__"

        def validate_title(self, title):
            if title == "forbidden":
                raise serializers.ValidationError("This title is not allowed.")
            return title

    class Books(viewsets.ModelViewSet):
        queryset = Book.objects.all()
        serializer_class = BookSerializer
        pagination_class = paging
        ordering = ["id"]

    with connection.schema_editor() as editor:
        editor.create_model(Book)
    router.register(f"{name}/books", Books, name)


router = routers.SimpleRouter()
books("numbered", pagination.PageNumberPagination)
books("offset", pagination.LimitOffsetPagination)
books("cursor", pagination.CursorPagination)
urlpatterns = router.urls

# Without it, every small reply waits 40 ms for an acknowledgement.
WSGIRequestHandler.disable_nagle_algorithm = True
run("127.0.0.1", int(port), get_wsgi_application(), threading=True)
