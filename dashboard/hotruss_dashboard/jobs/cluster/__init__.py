"""Tasks on other machines, through Celery and Redis. This is imported only when a broker is given."""
